import { Zip, ZipDeflate } from 'fflate';
import type { OutputFile } from '../../formats/rinex/convert';
import { BlobWriter } from '../blobWriter';

/** A zip without the 64-bit extension ends at 4 GiB. */
const MOST_ZIP_BYTES = 4e9;

export async function blobOf(parts: OutputFile['parts'], type: string): Promise<Blob> {
  const writer = new BlobWriter();
  for await (const part of parts) writer.write(part);
  return writer.finish(type);
}

export async function* zipped(files: AsyncIterable<OutputFile> | Iterable<OutputFile>): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const names = new Set<string>();
  let size = 0;
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
    size += bytes.length;
  });
  for await (const file of files) {
    // Two stations may have the same name once it is reduced to ASCII.
    let { name } = file;
    for (let copy = 2; names.has(name); copy++) name = `${copy}_${file.name}`;
    names.add(name);
    const entry = new ZipDeflate(name, { level: 1 });
    zip.add(entry);
    let plainSize = 0;
    for await (const part of file.parts) {
      entry.push(part);
      plainSize += part.length;
      if (Math.max(size, plainSize) > MOST_ZIP_BYTES)
        throw new Error('The zip would pass 4 GB. Choose a shorter period or one station.');
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
