/** Solves one hour of a baseline, cut wherever an antenna or its height changes. */
import { HOUR_MS } from '../../core/basics/time';
import { typeAndRadome, type AntennaModel } from '../../core/gnss/antenna';
import type { Observations, Setup } from '../../core/gnss/observations';
import { solveSpan } from '../../core/solver/baseline';
import type { Orbits } from '../../core/solver/model/arcs';
import { epochTimeOf } from '../../core/solver/model/receiverEpochs';
import type { Solution } from '../../core/solver/solution';
import { forgetAntenna } from '../../core/solver/state';
import { unpackObservations } from '../../formats/raw/packed';
import type { Checkpoint, RawHour } from '../../store/raw/records';
import type { SolveJob } from './plan';

/** A header that names no antenna says nothing about it, and one that names another begins anew. */
function isOtherAntenna(old: Setup, fresh: Setup): boolean {
  const differ = (a?: string, b?: string): boolean => Boolean(a && b && a !== b);
  const typeOf = ({ antennaType }: Setup): string | undefined => antennaType && typeAndRadome(antennaType).join(' ');
  return differ(typeOf(old), typeOf(fresh)) || differ(old.antennaSerial, fresh.antennaSerial);
}

const filledIn = (old: Setup, { antennaType, antennaSerial, antennaOffsetM }: Setup): Setup => ({
  antennaType: antennaType || old.antennaType,
  antennaSerial: antennaSerial || old.antennaSerial,
  antennaOffsetM: antennaOffsetM ?? old.antennaOffsetM,
});

/** Of the last hour. Fresh memory for each would cost more than unpacking does. */
let spent: Observations[] = [];

export async function solveHour(
  job: SolveJob,
  solver: Checkpoint,
  hour: number,
  raws: RawHour[],
  orbits: Orbits,
  modelOf: (setup: Setup) => Promise<AntennaModel | undefined>,
): Promise<Solution[]> {
  const { state, setups } = solver;
  const hourMs = hour * HOUR_MS;
  const memory = spent.splice(0);
  const observations = raws.map((raw, end) => unpackObservations(raw, memory[end]));
  const changesMs = [
    ...job.antennaChangesMs,
    ...raws.flatMap((raw) => raw.setups.slice(1).map(({ fromMs }) => epochTimeOf(fromMs))),
  ];
  const startsMs = [
    ...new Set([hourMs, ...changesMs.filter((timeMs) => timeMs > hourMs && timeMs < hourMs + HOUR_MS)]),
  ];
  const solutions: Solution[] = [];
  for (const [k, startMs] of startsMs.sort((a, b) => a - b).entries()) {
    let changed = job.antennaChangesMs.some((timeMs) => timeMs > state.continuity.lastMs && timeMs <= startMs);
    raws.forEach((raw, end) => {
      const { setup } = raw.setups.findLast(({ fromMs }) => epochTimeOf(fromMs) <= startMs) ?? raw.setups[0];
      changed ||= isOtherAntenna(setups[end], setup);
      setups[end] = filledIn(setups[end], setup);
    });
    if (changed) forgetAntenna(state);
    const known = setups.map((setup, end) => filledIn(job.setups[end], setup));
    const models = await Promise.all(known.map(modelOf));
    const [base, rover] = known.map(({ antennaOffsetM }, end) => ({
      observations: observations[end],
      antennaOffsetM,
      antenna: models.every(Boolean) ? models[end] : undefined,
    }));
    const period = { startMs, endMs: startsMs[k + 1] ?? hourMs + HOUR_MS };
    solutions.push(solveSpan(state, { ...job, period, base, rover, orbits }));
  }
  spent = observations;
  return solutions;
}
