class Notifications {
  /** Undefined where the browser has none. */
  permission = $state<NotificationPermission | undefined>(globalThis.Notification?.permission);

  /** The user may have changed it in the browser's settings. */
  look(): void {
    this.permission = globalThis.Notification?.permission;
  }

  async ask(): Promise<void> {
    this.permission = await Notification.requestPermission();
  }
}

export const notifications = new Notifications();
