import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { HOUR_MS, MINUTE_MS, gpsFromWeek } from '../../src/core/basics/time';
import { InputError } from '../../src/core/basics/errors';
import { sharedBytes } from './shared';

export const RAW_START_MS = gpsFromWeek(2360, 0) + 10 * HOUR_MS;

export const minutes = (count, from = 0) => ({
  startMs: RAW_START_MS + from * MINUTE_MS,
  endMs: RAW_START_MS + (from + count) * MINUTE_MS,
});

export function realRaw(path) {
  const bytes = sharedBytes(`data/real/raw/${path}`);
  return path.endsWith('.gz') ? new Uint8Array(gunzipSync(bytes)) : bytes;
}

export const bytesOf = (...lines) => new TextEncoder().encode(`${lines.flat().join('\n')}\n`);

export const textOf = (bytes) => Buffer.from(bytes).toString();

export const labelled = (content, label) => content.padEnd(60) + label;

/** One object for each measurement. */
export const rowsOf = ({ tracks, timeMs, fractionSeconds, first, track, codeM, phaseCycles, strengthDbHz, lock }) =>
  [...timeMs].flatMap((time, epoch) =>
    Array.from({ length: first[epoch + 1] - first[epoch] }, (_, index) => first[epoch] + index).map((at) => ({
      timeMs: time,
      fraction: fractionSeconds[epoch],
      ...tracks[track[at]],
      code: codeM[at],
      phase: phaseCycles[at],
      strength: strengthDbHz[at],
      lock: lock[at],
    })),
  );

const edit = fc.tuple(
  fc.nat(),
  fc.nat(90),
  fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.constantFrom('\n', ' ', '-', '.', '&', '>', '9', '999', 'D+99', '\r', '\0').map((text) => Buffer.from(text)),
  ),
  fc.boolean(),
);

/** The content with a few bytes overwritten, or cut out and replaced. */
export const damaged = (content) =>
  fc.array(edit, { minLength: 1, maxLength: 5 }).map((edits) =>
    edits.reduce((bytes, [place, removed, added, inPlace]) => {
      const at = place % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + (inPlace ? added.length : removed))]);
    }, Buffer.from(content)),
  );

/** Undefined for a file that is refused with a message. */
export function unlessRefused(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
