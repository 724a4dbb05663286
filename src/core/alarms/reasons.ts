import { COMPONENTS, COMPONENT_NAMES, type Triple } from '../basics/triple';
import { signed } from '../basics/words';
import { shapeName } from '../model/shapeWords';
import type { MethodName } from '../model/site';
import { Flag, hasFlag, type Verdict } from '../model/verdict';

const listText = (parts: string[]): string =>
  [parts.slice(0, -1).join(', '), parts.at(-1)].filter(Boolean).join(' and ');

export const isExpected = ({ expectedMm }: Verdict): boolean => expectedMm.some(Number.isFinite);

/** Why a method's test is red, with the figures of `sizeMm`. */
export function movementReason(verdict: Verdict, sizeMm: Triple, method: MethodName): string {
  if (hasFlag(verdict, Flag.stepInReference))
    return 'A step within the reference period. Displacements count from where the station stood longest: choose a period in which nothing moved.';
  const red = COMPONENTS.filter((c) => verdict.lights[c] === 'red');
  const named = red.length > 0 ? red : COMPONENTS;
  const names = listText(named.map((c) => COMPONENT_NAMES[c].toLowerCase()));
  const figures = listText(named.map((c) => signed(sizeMm[c])));
  const what = isExpected(verdict) ? 'departure from the expected' : 'displacement';
  const shape = shapeName(verdict);
  // A swing may carry a station that has moved past its old place, and the figures then say nothing by themselves.
  const isHidden = named.every((c) => Math.abs(sizeMm[c]) < verdict.sMm[c]);
  const finding = isHidden
    ? `A ${what} in ${names} that has not clearly gone back, though small at this moment`
    : `Significant ${what} in ${names}`;
  return `${finding} (${figures} mm), by the method “${method}”.${shape && ` It looks like ${shape}.`}`;
}
