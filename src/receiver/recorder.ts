import { messageOf } from '../core/basics/errors';
import type { Chunk } from '../formats/ubx/chunks';
import type { Place } from './memory';

/** Storage that falls this far behind has stopped, although it has not said so. */
const MOST_WAITING_BYTES = 64 << 20;

export const causeOf = (error: unknown): string =>
  error instanceof Error && error.name === 'QuotaExceededError' ? 'The disk is full.' : messageOf(error);

/** Stores the chunks of all receivers. The first failure stops it, so that the little room left goes to positions. */
export class Recorder {
  /** Why recording has stopped. */
  failure: string | undefined;
  private waitingBytes = 0;

  constructor(
    private readonly store: (place: Place, chunk: Chunk) => Promise<void>,
    private readonly onStop: (place: Place, cause: string) => void,
  ) {}

  async record(place: Place, chunk: Chunk): Promise<void> {
    if (this.failure) return;
    this.waitingBytes += chunk.bytes.length;
    try {
      if (this.waitingBytes > MOST_WAITING_BYTES) throw new Error('The storage does not keep up.');
      await this.store(place, chunk);
    } catch (error) {
      if (!this.failure) this.onStop(place, (this.failure = causeOf(error)));
    }
    this.waitingBytes -= chunk.bytes.length;
  }

  resume(): void {
    this.failure = undefined;
  }
}
