/** Lets all tabs follow a change to what runs unattended, so that it goes on in whichever of them stays open. */
const channel = new BroadcastChannel('stillpoint unattended');

export const tellOtherTabs = (): void => channel.postMessage(null);

export const whenTold = (listener: () => void): void => channel.addEventListener('message', listener);
