import { InputError, messageOf } from '../../core/basics/errors';
import { MEGABYTE, MOST_ARCHIVE_DEPTH, MOST_FILE_BYTES } from '../limits';
import { Allowance, tooLarge } from './allowance';
import { gunzip, isGzip, type Bytes } from './gzip';
import { isUnixCompressed, uncompress } from './unixCompress';
import { extract, isZip, listZip } from './zip';

export interface Entry {
  name: string;
  bytes: Uint8Array;
}

type Unpacked = AsyncGenerator<Entry | { name: string; error: InputError }>;

/** Office documents are zip archives too. */
const DOCUMENT_PARTS = ['[Content_Types].xml', 'xl/workbook.xml', 'mimetype'];

/** A look at the first bytes of so small a file takes as long as reading it whole. */
const SMALL_BYTES = 2 * MEGABYTE;

async function bytesOf(name: string, data: Blob | Bytes): Promise<Bytes> {
  if (data instanceof Uint8Array) return data;
  if (data.size > MOST_FILE_BYTES) throw tooLarge(name, MOST_FILE_BYTES);
  return new Uint8Array(await data.arrayBuffer());
}

async function* open(name: string, load: () => Promise<Blob | Bytes>, allowance: Allowance, depth: number): Unpacked {
  try {
    const loaded = await load();
    const data = loaded instanceof Blob && loaded.size <= SMALL_BYTES ? await bytesOf(name, loaded) : loaded;
    const head = await bytesOf(name, data.slice(0, 4));
    if ((isGzip(head) || isUnixCompressed(head) || isZip(head)) && depth >= MOST_ARCHIVE_DEPTH) {
      throw new InputError(name, `it is packed more than ${MOST_ARCHIVE_DEPTH} times over. Unpack it first.`);
    }
    if (isGzip(head) || isUnixCompressed(head)) {
      const expand = isGzip(head) ? gunzip : uncompress;
      yield* open(name, async () => expand(name, await bytesOf(name, data), allowance), allowance, depth + 1);
      return;
    }
    if (isZip(head)) {
      const archive = data instanceof Uint8Array ? new Blob([data]) : data;
      const records = await listZip(name, archive);
      if (records.length === 0) throw new InputError(name, 'this zip archive is empty.');
      if (!records.some(({ path }) => DOCUMENT_PARTS.includes(path))) {
        for (const record of records) {
          const path = `${name}/${record.path}`;
          yield* open(path, () => extract(path, archive, record, allowance), allowance, depth + 1);
        }
        return;
      }
    }
    yield { name, bytes: await bytesOf(name, data) };
  } catch (error) {
    const known = error instanceof InputError;
    yield { name, error: known ? error : new InputError(name, `it could not be opened (${messageOf(error)}).`) };
  }
}

/** The files in `data`, one at a time: itself, or what its gzip, .Z and zip layers hold. A workbook comes whole. */
export async function* unpack(name: string, data: Blob | Bytes): Unpacked {
  yield* open(name, async () => data, new Allowance(data instanceof Uint8Array ? data.length : data.size), 0);
}
