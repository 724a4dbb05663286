/** Fukuzono's inverse velocity: where a slope accelerates towards failure, 1/v falls to zero in a straight line. */
import { mean } from '../statistics/moments';
import { fitLine } from '../statistics/line';
import { DAY_MS } from '../basics/time';
import { norm, triple } from '../basics/triple';
import type { Verdict } from '../model/verdict';

const SIGNIFICANT_Z = 3;
const LEAST_BLOCKS = 8;
/** The line must explain this share of the variance. */
const LEAST_DETERMINATION = 0.8;

/** In days per millimetre. NaN unless the speed differs from zero, as the inverse of noise means nothing. */
export function inverseVelocity({ velocityMmPerDay, sVelocityMmPerDay }: Verdict): number {
  const significant = triple((c) =>
    Math.abs(velocityMmPerDay[c]) > SIGNIFICANT_Z * sVelocityMmPerDay[c] ? velocityMmPerDay[c] : 0,
  );
  return norm(significant) > 0 ? 1 / norm(velocityMmPerDay) : NaN;
}

/**
 * When the line through the latest inverse velocities reaches zero; undefined unless they clearly fall.
 * A velocity belongs to the middle of its window, which is `windowMs` long.
 */
export function zeroCrossingMs(verdicts: readonly Verdict[], windowMs: number): number | undefined {
  const lastMs = verdicts[verdicts.length - 1]?.startMs;
  // A step looks like an acceleration for one window's length, so the fall must outlast that.
  const recent = verdicts.filter(({ startMs }) => startMs > lastMs - 2 * windowMs);
  const known = recent.filter((verdict) => inverseVelocity(verdict) > 0);
  if (known.length < Math.max(LEAST_BLOCKS, 0.8 * recent.length)) return undefined;
  const [timeMs, values] = [known.map(({ startMs }) => startMs - windowMs / 2), known.map(inverseVelocity)];
  const { mmPerDay: slope, daySquares, residualSquares } = fitLine(timeMs, values);
  const explained = slope ** 2 * daySquares;
  if (!(slope < 0 && explained > LEAST_DETERMINATION * (explained + residualSquares))) return undefined;
  return Math.round(mean(timeMs) - (mean(values) / slope) * DAY_MS);
}
