/** Reads large files into one buffer that is used again, since fresh memory costs as much as reading into it does. */

/** Smaller files gain nothing, and the memory of larger ones must not be kept. */
const LEAST_BYTES = 4_000_000;
export const MOST_LENT_BYTES = 64_000_000;

let spare: ArrayBuffer | undefined;

async function readInto(buffer: ArrayBuffer, file: Blob): Promise<Uint8Array<ArrayBuffer>> {
  const reader = file.stream().getReader({ mode: 'byob' });
  let length = 0;
  while (length < file.size) {
    const { value, done } = await reader.read(new Uint8Array(buffer, length, file.size - length));
    if (done) throw new Error('The file ends early.');
    buffer = value.buffer;
    length += value.length;
  }
  return new Uint8Array(buffer, 0, length);
}

/** `use` must keep nothing of the bytes. It gets the file itself where they are not lent, or cannot be read so. */
export async function withLentBytes<T>(
  file: Blob,
  use: (data: Blob | Uint8Array<ArrayBuffer>) => Promise<T>,
): Promise<T> {
  if (file.size < LEAST_BYTES || file.size > MOST_LENT_BYTES) return use(file);
  // The next file of a series may be a little longer.
  const buffer = spare && spare.byteLength >= file.size ? spare : new ArrayBuffer(Math.ceil(1.25 * file.size));
  spare = undefined;
  const bytes = await readInto(buffer, file).catch(() => undefined);
  try {
    return await use(bytes ?? file);
  } finally {
    spare = bytes?.buffer;
  }
}
