import { MEGABYTE } from '../formats/limits';

const PART_BYTES = 4 * MEGABYTE;

/** Hands bytes to the browser as they come, which can then keep a large blob on the disk. */
export class BlobWriter {
  readonly #blobs: Blob[] = [];
  readonly #held: Uint8Array<ArrayBuffer>[] = [];
  #heldBytes = 0;

  write(bytes: Uint8Array): void {
    this.#held.push(bytes as Uint8Array<ArrayBuffer>);
    this.#heldBytes += bytes.length;
    if (this.#heldBytes < PART_BYTES) return;
    this.#blobs.push(new Blob(this.#held.splice(0)));
    this.#heldBytes = 0;
  }

  finish(type?: string): Blob {
    return new Blob([...this.#blobs, ...this.#held], { type });
  }
}
