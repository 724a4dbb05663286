/** The one plain sentence that says why a block has its colour. */
import { triple } from '../basics/triple';
import { shapeText, vectorText } from '../model/shapeWords';
import type { Limits } from '../model/site';
import { Flag, Shape, hasFlag, lightOf, type Verdict } from '../model/verdict';
import { breachesOf } from './limits';

export function leadOf(verdict: Verdict, limits: Limits): string {
  const light = lightOf(verdict);
  if (light === 'grey') return 'Grey, because there is too little data to judge.';
  const expects = verdict.expectedMm.some(Number.isFinite);
  const from = expects ? 'where it is expected' : 'its reference';
  const shape = shapeText(verdict);
  if (light === 'green') {
    if (verdict.shape === Shape.wentBack) return `Green again, after ${shape}.`;
    if (hasFlag(verdict, Flag.learningBehaviour))
      return 'Green, because nothing sudden has happened; slow movement is judged once its behaviour is learnt.';
    return `Green, because the station is no further from ${from} than its noise explains.`;
  }
  const colour = light === 'red' ? 'Red' : 'Amber';
  const breach = breachesOf(verdict, limits).find((found) => found.light === light);
  if (breach && !hasFlag(verdict, Flag.movement))
    return `${colour}, because the ${breach.text[0].toLowerCase()}${breach.text.slice(1)}`;
  const offset = vectorText(
    triple((c) => (verdict.lights[c] === light ? verdict.meanMm[c] - (verdict.expectedMm[c] || 0) : NaN)),
  );
  if (light === 'amber')
    return hasFlag(verdict, Flag.suspect)
      ? 'Amber, because the antennas of this point disagree.'
      : `Amber, because the station is ${offset} of ${from}, which is unusual but not yet confirmed.`.replace(
          / (up|down) of /,
          ' $1 from ',
        );
  if (hasFlag(verdict, Flag.stepInReference))
    return `Red, because of ${shape || 'a step'} within the period that sets the reference.`;
  return shape && verdict.shape !== Shape.wentBack
    ? `Red, because of ${shape} that has not clearly gone back.`
    : `Red, because the station has left ${from} by more than its noise explains, and has not clearly gone back.`;
}
