import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Allowance } from '../../../../src/formats/intake/allowance';
import { isUnixCompressed, uncompress } from '../../../../src/formats/intake/unixCompress';
import { damaged, realRaw, unlessRefused } from '../../../support/raw';
import { hasShared } from '../../../support/shared';

const open = (bytes) => Buffer.from(uncompress('a.Z', bytes, new Allowance(bytes.length)));
const gzip = (input) => spawnSync('gzip', ['-dc'], { input }).stdout;

/** Writes codes as `compress` does: eight at a time, and one bit wider when the table needs it. */
function pack(codes, widest) {
  const bits = [];
  let [width, free, inGroup] = [9, 256, 0];
  const put = (code) => {
    for (let bit = 0; bit < width; bit++) bits.push((code >> bit) & 1);
    inGroup = (inGroup + 1) % 8;
  };
  for (const code of codes) {
    put(code);
    if (code !== 256 && (++free < 1 << width || width === widest)) continue;
    while (inGroup) put(0);
    [width, free] = code === 256 ? [9, 256] : [width + 1, free];
  }
  const bytes = Buffer.alloc(3 + Math.ceil(bits.length / 8));
  bytes.set([0x1f, 0x9d, 0x80 | widest]);
  bits.forEach((bit, at) => (bytes[3 + (at >> 3)] |= bit << (at & 7)));
  return bytes;
}

/** It clears its table some time after that is full. */
function compress(text, widest) {
  const codes = [];
  let [table, run, overdue] = [new Map(), text[0], 0];
  const codeOf = (letters) => table.get(letters) ?? letters.charCodeAt(0);
  for (const letter of text.slice(1)) {
    if (table.has(run + letter)) {
      run += letter;
      continue;
    }
    codes.push(codeOf(run));
    if (257 + table.size < 1 << widest) table.set(run + letter, 257 + table.size);
    else if (++overdue % 101 === 0) {
      codes.push(256);
      table = new Map();
    }
    run = letter;
  }
  return pack([...codes, codeOf(run)], widest);
}

const TEXT = `aaaaaaa${fc.sample(fc.nat(99_999), { seed: 1, numRuns: 4000 }).join(' ')}`;

test.each([10, 12, 16])('codes of up to %i bits unpack, as they do in gzip', (widest) => {
  const packed = compress(TEXT, widest);
  expect([isUnixCompressed(packed), open(packed).toString() === TEXT]).toEqual([true, true]);
  expect((gzip(packed) ?? TEXT).toString() === TEXT).toBe(true);
});

test('a cut file gives its beginning, a wrong code is named, and a bomb is stopped', () => {
  const beginning = open(compress(TEXT, 12).subarray(0, 3000)).toString();
  expect([beginning.length > 3000, TEXT.startsWith(beginning)]).toEqual([true, true]);
  expect(() => open(pack([65, 66, 400], 16))).toThrow(/^a.Z, byte 5: this .Z file is damaged/);
  const ever = Array.from({ length: 10_000 }, (_, index) => 257 + index);
  expect(() => open(pack([65, ...ever], 16))).toThrow(/unpacks to more than/);
});

test('fuzzed, it is refused or gives bytes', () => {
  fc.assert(
    fc.property(damaged(compress(TEXT.slice(0, 3000), 10)), (bytes) => {
      expect(unlessRefused(() => open(bytes))?.length ?? 0).toBeLessThan(1e6);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.skipIf(!hasShared || !gzip(''))('a real file unpacks as it does in gzip', () => {
  const packed = realRaw('formats/ac660270.18o.Z');
  expect(open(packed).equals(gzip(packed))).toBe(true);
});
