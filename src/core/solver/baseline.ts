/**
 * Solves one baseline epoch by epoch. All that it remembers is in a plain state, so the same measurements give the same
 * positions however they are cut into spans.
 */
import type { Period } from '../basics/time';
import type { Triple } from '../basics/triple';
import { SYSTEMS, type System } from '../gnss/signals';
import { EpochSolver } from './epochSolver';
import type { Orbits } from './model/arcs';
import { Differencer } from './model/differencer';
import { ReceiverEpochs, type End } from './model/receiverEpochs';
import type { Solution } from './solution';
import type { SolverState } from './state';

export interface Span {
  /** Epochs whose `epochTimeOf` lies in it are solved. It begins where the last span ended, or later. */
  period: Period;
  base: End;
  rover: End;
  orbits: Orbits;
  /** The base's marker. It must stay the same from span to span. */
  baseEcefM: Triple;
  systems?: readonly System[];
  /** On unless false. */
  multipathMap?: boolean;
}

/**
 * The solution may begin before the span: epochs that were float are given again when a fix has reached back to them.
 * It replaces all that was solved from its first epoch on.
 */
export function solveSpan(state: SolverState, span: Span): Solution {
  const { period, systems = SYSTEMS } = span;
  const [base, rover] = [span.base, span.rover].map(
    (end) => new ReceiverEpochs(end, systems, state.continuity.flagged),
  );
  const differencer = new Differencer(base, rover, span.baseEcefM, span.orbits, state.groupKinds);
  const most = Math.min(base.observations.timeMs.length, rover.observations.timeMs.length);
  const solver = new EpochSolver(state, differencer, most, span.multipathMap !== false);
  for (;;) {
    const timeMs = Math.min(base.timeMs, rover.timeMs);
    if (timeMs >= period.endMs) return solver.finish();
    const atBase = base.timeMs === timeMs;
    const atRover = rover.timeMs === timeMs;
    if (timeMs >= period.startMs) {
      if (atBase) base.read();
      if (atRover) rover.read();
      if (atBase && atRover && timeMs > state.continuity.lastMs) solver.step(timeMs);
    }
    if (atBase) base.epoch++;
    if (atRover) rover.epoch++;
  }
}
