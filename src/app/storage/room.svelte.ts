/** What the browser says of its storage. */
import { freeBytesOf } from '../../store/room';

class Room {
  /** `freeBytes` is undefined where the browser hides it. */
  estimate = $state.raw<{ usedBytes: number; freeBytes?: number; persisted: boolean }>();
  /** The browser was asked for persistent storage, and said no. */
  declined = $state(false);

  async measure(): Promise<void> {
    // An insecure page has no storage manager.
    if (!navigator.storage) return;
    const [estimate, persisted] = await Promise.all([navigator.storage.estimate(), navigator.storage.persisted()]);
    this.estimate = { usedBytes: estimate.usage ?? 0, freeBytes: freeBytesOf(estimate), persisted };
  }

  async askToPersist(): Promise<void> {
    this.declined = !(await navigator.storage.persist());
    await this.measure();
  }
}

export const room = new Room();
