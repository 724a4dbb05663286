/** What a new reference would hide at one station, and what speaks against it. */
import { HOUR_MS } from '../basics/time';
import { COMPONENTS, triple, type Triple } from '../basics/triple';
import type { Light } from '../model/light';
import { lightOf, type Verdict } from '../model/verdict';
import { medianInPlace } from '../statistics/median';

/** Multipath takes hours to average out, and a median needs three values to outvote a wild one. */
const LEAST_MS = 6 * HOUR_MS;
const LEAST_BLOCKS = 3;
/** A change of this many s counts as moving. It only words a caution, so it errs on the side of giving one. */
const MOVING_Z = 3;

export interface Hidden {
  /** The displacement that would read zero from then on. */
  sizeMm: Triple;
  light: Light;
  /** How much data there is from that time on. */
  dataMs: number;
  thin: boolean;
  moving: boolean;
}

const medianMm = (blocks: Verdict[]): Triple =>
  triple((c) => medianInPlace(Float64Array.from(blocks, ({ meanMm }) => meanMm[c])));

/** Whether the last third of the blocks lies elsewhere than the first, or the last block has a clear velocity. */
function isMoving(blocks: Verdict[]): boolean {
  const { accuracyMm, velocityMmPerDay, sVelocityMmPerDay } = blocks[blocks.length - 1];
  const third = Math.ceil(blocks.length / 3);
  const [early, late] = [medianMm(blocks.slice(0, third)), medianMm(blocks.slice(-third))];
  return COMPONENTS.some(
    (c) =>
      Math.abs(late[c] - early[c]) > MOVING_Z * accuracyMm[c] ||
      Math.abs(velocityMmPerDay[c]) > MOVING_Z * sVelocityMmPerDay[c],
  );
}

/** `verdicts` are those around `timeMs`, or the station's last. Undefined where none of them has data. */
export function hiddenBy(
  timeMs: number,
  verdicts: readonly Verdict[],
  blockMs: number,
  referenceMs: number,
): Hidden | undefined {
  const judged = verdicts.filter((verdict) => lightOf(verdict) !== 'grey');
  const since = judged.filter(({ startMs }) => startMs + blockMs > timeMs);
  const used = since.filter(({ startMs }) => startMs < since[0].startMs + referenceMs);
  const blocks = used.length > 0 ? used : judged.slice(-1);
  if (blocks.length === 0) return undefined;
  const dataMs = used.length * blockMs;
  const thin = dataMs < LEAST_MS || used.length < LEAST_BLOCKS;
  return {
    sizeMm: medianMm(blocks),
    light: lightOf(blocks[blocks.length - 1]),
    dataMs,
    thin,
    moving: isMoving(blocks),
  };
}
