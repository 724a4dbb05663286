/** Whether Stillpoint runs as an installed app, which Chrome does not discard to save memory. */

type InstallEvent = Event & { prompt(): Promise<unknown> };

class Installation {
  installed = $state(false);
  /** The browser makes its offer once, early, so it is kept for the checklist. */
  offer = $state.raw<InstallEvent>();

  start(): void {
    const ownWindow = matchMedia('(display-mode: standalone), (display-mode: minimal-ui)');
    this.installed = ownWindow.matches;
    ownWindow.addEventListener('change', () => (this.installed ||= ownWindow.matches));
    addEventListener('beforeinstallprompt', (event) => (this.offer = event as InstallEvent));
  }

  async install(): Promise<void> {
    const { offer } = this;
    this.offer = undefined;
    await offer?.prompt();
  }
}

export const installation = new Installation();
