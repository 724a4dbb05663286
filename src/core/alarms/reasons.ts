import { COMPONENTS, COMPONENT_NAMES, type Triple } from '../basics/triple';
import { signed } from '../basics/words';
import type { MethodName } from '../model/site';
import { Flag, hasFlag, type Verdict } from '../model/verdict';

/** Why a method's test is red, with the figures of `sizeMm`. */
export function movementReason(verdict: Verdict, sizeMm: Triple, method: MethodName, expected: boolean): string {
  if (hasFlag(verdict, Flag.stepInReference))
    return 'A step within the reference period. Displacements count from where the station stood longest: choose a period in which nothing moved.';
  const red = COMPONENTS.filter((c) => verdict.lights[c] === 'red');
  const names = red.map((c) => COMPONENT_NAMES[c].toLowerCase()).join(' and ');
  const figures = red.map((c) => signed(sizeMm[c])).join(' and ');
  return `Significant ${expected ? 'departure' : 'displacement'} in ${names} (${figures} mm), by the method “${method}”.`;
}
