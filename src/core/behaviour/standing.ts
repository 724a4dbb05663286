/**
 * A step or change of speed that the fit has found, and kept out. The fit looks back over the whole record, so it finds
 * some that a young method let pass, and the light must not stay green over those.
 */
import type { Light } from '../model/light';
import type { ComponentFit } from './fitComponent';
import { totalVariance } from './wander';

/** In s of the noise. Smaller steps are left to the method, since a poor model leaves such jumps too. */
const AMBER_Z = 3;
const RED_Z = 5;
/** The last few blocks must bear it out, so that the light follows a return long before the next fit does. */
const LATELY_BLOCKS = 4;
const BORNE_SHARE = 0.3;

export interface Standing {
  light: Light;
  onsetMs: number;
}

export const hasMoved = ({ changeMs, steppedMm, wander }: ComponentFit): boolean =>
  changeMs !== null || (steppedMm !== 0 && steppedMm ** 2 > AMBER_Z ** 2 * totalVariance(wander));

/** The share of the last blocks that show the movement, with one more. */
export function borneOut(fit: ComponentFit, before: number, departureMm: number, sExpectedMm: number): number {
  const shows =
    fit.changeMs === null
      ? departureMm / fit.steppedMm > 0.5
      : departureMm ** 2 >
        (before > BORNE_SHARE ? AMBER_Z : RED_Z) ** 2 * (totalVariance(fit.wander) + sExpectedMm ** 2);
  return before + (Number(shows) - before) / LATELY_BLOCKS;
}

/** For a component that has moved. */
export function standingOf(
  { changeMs, creepMs, stepsMs, steppedMm, wander }: ComponentFit,
  shown: number,
): Standing | undefined {
  const borne = shown > BORNE_SHARE;
  if (changeMs !== null) return { light: borne ? 'red' : 'amber', onsetMs: changeMs };
  const plain = steppedMm ** 2 > RED_Z ** 2 * totalVariance(wander);
  return borne ? { light: plain ? 'red' : 'amber', onsetMs: creepMs ?? Math.max(...stepsMs) } : undefined;
}
