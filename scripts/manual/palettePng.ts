/** A PNG of 256 colours, which is a third the size of a screenshot's own and looks the same. */
import { crc32, deflateSync } from 'node:zlib';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
/** A rare colour this near to a chosen one gets no place of its own. Less would spend all places on the edges of letters. */
const NEAR = 14;
const RARE_PIXELS = 2000;

const channels = (colour: number): number[] => [colour >> 16, (colour >> 8) & 255, colour & 255];
const distance = (a: number[], b: number[]): number => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

function chunk(type: string, content: Uint8Array): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), content, Buffer.alloc(4)]);
  bytes.writeUInt32BE(content.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

export function palettePng(rgba: Buffer, width: number): Buffer {
  const pixels = Array.from({ length: rgba.length / 4 }, (_, i) => rgba.readUIntBE(4 * i, 3));
  const counts = new Map<number, number>();
  for (const colour of pixels) counts.set(colour, (counts.get(colour) ?? 0) + 1);

  const palette: number[][] = [];
  const places = new Map<number, number>();
  for (const [colour, count] of [...counts].sort((a, b) => b[1] - a[1])) {
    const distances = palette.map((chosen) => distance(chosen, channels(colour)));
    const least = Math.min(...distances);
    const isNew = palette.length < 256 && (least > NEAR || count > RARE_PIXELS);
    places.set(colour, isNew ? palette.push(channels(colour)) - 1 : distances.indexOf(least));
  }

  // Each row begins with a zero, for "no filter".
  const height = pixels.length / width;
  const rows = Buffer.alloc(pixels.length + height);
  for (const [i, colour] of pixels.entries()) rows[i + Math.floor(i / width) + 1] = places.get(colour) ?? 0;
  // Width, height, eight bits to a pixel, and the type "palette".
  const header = Buffer.from([0, 0, width >> 8, width, 0, 0, height >> 8, height, 8, 3, 0, 0, 0]);
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', header),
    chunk('PLTE', Buffer.from(palette.flat())),
    chunk('IDAT', deflateSync(rows, { level: 9 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
