import { InputError } from '../../core/basics/errors';
import { MEGABYTE, MOST_FILE_BYTES, MOST_PACKING_RATIO, SMALL_BYTES } from '../limits';

export const tooLarge = (name: string, mostBytes: number): InputError =>
  new InputError(name, `it holds more than ${mostBytes / MEGABYTE} MB, the limit for one file. Split it.`);

/** How much one dropped file may unpack to, over all its entries and levels. */
export class Allowance {
  private leftBytes: number;

  constructor(droppedBytes: number) {
    // The spare part lets the other entries of a small archive through after one was refused half-way.
    this.leftBytes = MOST_PACKING_RATIO * droppedBytes + 4 * SMALL_BYTES;
  }

  /** Books `moreBytes` for a stream that then has `totalBytes`, or refuses them. */
  take(name: string, packedBytes: number, totalBytes: number, moreBytes = totalBytes): void {
    if (totalBytes > Math.max(SMALL_BYTES, MOST_PACKING_RATIO * packedBytes) || moreBytes > this.leftBytes) {
      throw new InputError(
        name,
        `it unpacks to more than ${MOST_PACKING_RATIO} times its size, which is over the limit and unlike any position file.`,
      );
    }
    if (totalBytes > MOST_FILE_BYTES) throw tooLarge(name, MOST_FILE_BYTES);
    this.leftBytes -= moreBytes;
  }
}
