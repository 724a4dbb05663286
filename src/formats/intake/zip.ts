import { InputError } from '../../core/basics/errors';
import { MOST_ARCHIVE_ENTRIES, SMALL_BYTES } from '../limits';
import type { Allowance } from './allowance';
import { crc32 } from './crc32';
import { inflateMember, type Bytes } from './gzip';

// The layout is that of PKWARE's APPNOTE.TXT, section 4.3. Entries are read from the Blob one by one,
// and their checksums are checked, neither of which fflate's reader does.
const END_RECORD = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_RECORD = 0x02014b50;
const IN_ZIP64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);

/** The letters from 0x80 on in code page 437, in which Windows writes names. */
const OEM_LETTERS = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ';
const OEM_SHARP_S = 0xe1;

export interface ZipRecord {
  path: string;
  encrypted: boolean;
  method: number;
  crc: number;
  packedBytes: number;
  unpackedBytes: number;
  offset: number;
}

export const isZip = (head: Uint8Array): boolean =>
  head[0] === 0x50 && head[1] === 0x4b && (head[2] === 3 || head[2] === 5) && head[3] === head[2] + 1;

const viewOf = async (data: Blob, start: number, length: number): Promise<DataView<ArrayBuffer>> =>
  new DataView(await data.slice(start, start + length).arrayBuffer());

const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function pathOf(bytes: Uint8Array): string {
  const utf8 = new TextDecoder().decode(bytes);
  const oem = (byte: number): string =>
    byte < 0x80 ? String.fromCharCode(byte) : byte === OEM_SHARP_S ? 'ß' : (OEM_LETTERS[byte - 0x80] ?? '_');
  return (utf8.includes('\uFFFD') ? Array.from(bytes, oem).join('') : utf8).replaceAll('\\', '/');
}

async function directoryOf(data: Blob): Promise<DataView> {
  const tailBytes = Math.min(data.size, 66_000);
  const tail = await viewOf(data, data.size - tailBytes, tailBytes);
  let at = tailBytes - 22;
  while (tail.getUint32(at, true) !== END_RECORD) at--;
  let [length, start] = [tail.getUint32(at + 12, true), tail.getUint32(at + 16, true)];
  if (at >= 20 && tail.getUint32(at - 20, true) === ZIP64_LOCATOR) {
    const end = await viewOf(data, uint64(tail, at - 12), 56);
    [length, start] = [uint64(end, 40), uint64(end, 48)];
  }
  if (length > SMALL_BYTES || start + length > data.size) throw new RangeError('The directory does not fit.');
  return viewOf(data, start, length);
}

function recordAt(view: DataView, at: number): [ZipRecord, next: number] {
  if (view.getUint32(at, true) !== DIRECTORY_RECORD) throw new RangeError('A directory record is missing.');
  const [pathBytes, extraBytes, commentBytes] = [28, 30, 32].map((field) => view.getUint16(at + field, true));
  const extraEnd = at + 46 + pathBytes + extraBytes;
  let extra = at + 46 + pathBytes;
  while (extra + 4 <= extraEnd && view.getUint16(extra, true) !== 1) extra += 4 + view.getUint16(extra + 2, true);
  let wide = 0;
  const [unpackedBytes, packedBytes, offset] = [24, 20, 42].map((field) => {
    const value = view.getUint32(at + field, true);
    return value === IN_ZIP64 ? uint64(view, extra + 4 + 8 * wide++) : value;
  });
  const record = {
    path: pathOf(new Uint8Array(view.buffer, at + 46, pathBytes)),
    encrypted: (view.getUint16(at + 8, true) & 1) === 1,
    method: view.getUint16(at + 10, true),
    crc: view.getUint32(at + 16, true),
    packedBytes,
    unpackedBytes,
    offset,
  };
  return [record, extraEnd + commentBytes];
}

/** The files of an archive, without its folders. */
export async function listZip(name: string, data: Blob): Promise<ZipRecord[]> {
  const records: ZipRecord[] = [];
  try {
    const directory = await directoryOf(data);
    for (let at = 0; at < directory.byteLength;) {
      const [record, next] = recordAt(directory, at);
      if (!record.path.endsWith('/')) records.push(record);
      at = next;
    }
  } catch (error) {
    throw error instanceof RangeError ? new InputError(name, 'this zip archive is cut short or damaged.') : error;
  }
  if (records.length > MOST_ARCHIVE_ENTRIES) {
    throw new InputError(name, `it holds more than ${MOST_ARCHIVE_ENTRIES} files, the limit for one archive.`);
  }
  return records;
}

async function contentOf(data: Blob, { method, crc, packedBytes, unpackedBytes, offset }: ZipRecord): Promise<Bytes> {
  if (packedBytes > 2 * unpackedBytes + 1000) throw new RangeError('The sizes do not fit.');
  const local = await viewOf(data, offset, 30);
  const start = offset + 30 + local.getUint16(26, true) + local.getUint16(28, true);
  const packed = new Uint8Array((await viewOf(data, start, packedBytes)).buffer);
  if (method === STORED) {
    if (packed.length !== unpackedBytes || crc32(packed) !== crc) throw new RangeError('The checksum is wrong.');
    return packed;
  }
  // Dressed as gzip, the entry has its checksum and size checked by the native inflater.
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, crc, true);
  trailer.setUint32(4, unpackedBytes, true);
  let leftBytes = unpackedBytes;
  return inflateMember([GZIP_HEADER, packed, new Uint8Array(trailer.buffer)], (moreBytes) => {
    if ((leftBytes -= moreBytes) < 0) throw new RangeError('The entry is larger than it says.');
  });
}

export async function extract(name: string, data: Blob, record: ZipRecord, allowance: Allowance): Promise<Bytes> {
  if (record.encrypted) throw new InputError(name, 'it is protected by a password. Unpack it first.');
  if (record.method !== STORED && record.method !== DEFLATED) {
    throw new InputError(name, 'it is packed by another method than Deflate. Unpack it first.');
  }
  allowance.take(name, record.packedBytes, record.unpackedBytes);
  try {
    return await contentOf(data, record);
  } catch {
    throw new InputError(name, 'this entry of the archive is damaged.');
  }
}
