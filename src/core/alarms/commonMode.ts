import { mean } from '../statistics/moments';
import { norm, triple, type Triple } from '../basics/triple';
import { lightOf, type Verdict } from '../model/verdict';

/** A point may differ from the common shift by this share of it, or by this many s. */
const ALIKE_SHARE = 0.3;
const ALIKE_Z = 3;

/**
 * The shift that all points share, if they do. The likeliest cause is that the reference station moved the other way.
 * `verdicts` holds one block of each point, and of each station that belongs to none.
 */
export function commonShiftMm(verdicts: readonly Verdict[]): Triple | undefined {
  const seen = verdicts.filter((verdict) => lightOf(verdict) !== 'grey');
  const lights = seen.map(lightOf);
  if (seen.length < 2 || lights.includes('green') || !lights.includes('red')) return undefined;
  const shiftMm = triple((c) => mean(seen.map(({ meanMm }) => meanMm[c])));
  const alike = seen.every(({ meanMm, accuracyMm }) =>
    meanMm.every(
      (value, c) => Math.abs(value - shiftMm[c]) <= Math.max(ALIKE_SHARE * norm(shiftMm), ALIKE_Z * accuracyMm[c]),
    ),
  );
  return alike ? shiftMm : undefined;
}
