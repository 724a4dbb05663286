/** Runs the solver over a baseline's stored hours, from the latest checkpoint that still holds. */
import { LastUsed } from '../../core/basics/lastUsed';
import { HOUR_MS, dayOf } from '../../core/basics/time';
import type { AntennaModel } from '../../core/gnss/antenna';
import type { Setup } from '../../core/gnss/observations';
import { Orbits } from '../../core/solver/model/arcs';
import { allocateEpochs } from '../../core/solver/solution';
import { startSolver } from '../../core/solver/state';
import { antennaOf } from '../../store/raw/antennas';
import { readHour } from '../../store/raw/observations';
import { orbitReader } from '../../store/raw/orbits';
import { RawRecords, type Checkpoint, type RawHour } from '../../store/raw/records';
import { keepCheckpoint } from './checkpoints';
import { commonHours, type SolveJob } from './plan';
import { storeStretch, type Stretch } from './results';
import { solveHour } from './solveHour';

/** Hours that are read ahead, while the present one is solved. */
const AHEAD = 12;
const SHARED_HOURS = 26;

/** A backup holds no checkpoints. Without its own, a job begins at the first hour there is. */
async function resume(job: SolveJob): Promise<[SolveJob, Checkpoint]> {
  const { siteId, from, to, checkpoint, parts } = job;
  const stored = checkpoint !== undefined && (await new RawRecords(siteId).get('checkpoint', from, to, checkpoint));
  return stored
    ? [job, stored]
    : [
        { ...job, hours: commonHours(...parts) },
        { state: startSolver(), setups: [{}, {}] },
      ];
}

function modelReader(siteId: string): (setup: Setup) => Promise<AntennaModel | undefined> {
  const models = new Map<string, Promise<AntennaModel | undefined>>();
  return (setup) => {
    const key = `${setup.antennaType} ${setup.antennaSerial}`;
    if (!models.has(key)) models.set(key, antennaOf(siteId, setup));
    return models.get(key) as Promise<AntennaModel | undefined>;
  };
}

/** The base's hours, which every rover of one round needs. */
const baseHours = new LastUsed<string, Promise<RawHour | undefined>>(SHARED_HOURS);

function readBaseHour({ siteId, from, parts }: SolveJob, hour: number, round?: string): Promise<RawHour | undefined> {
  if (round === undefined) return readHour(siteId, parts[0], hour);
  const key = `${round} ${hour} ${from}`;
  const reading = baseHours.get(key) ?? readHour(siteId, parts[0], hour);
  baseHours.set(key, reading);
  return reading;
}

/** `onHours` is told how many more are done. Jobs that were planned together may name the same `round`. */
export async function solveBaseline(
  planned: SolveJob,
  onHours: (count: number) => void = () => {},
  round?: string,
): Promise<void> {
  const [job, solver] = await resume(planned);
  const [{ siteId, parts, hours }, { state }] = [job, solver];
  const [orbitsOf, modelOf] = [orbitReader(siteId), modelReader(siteId)];
  const read = (hour: number): Promise<(RawHour | undefined)[]> =>
    Promise.all([
      readBaseHour(job, hour, hours.length <= SHARED_HOURS ? round : undefined),
      readHour(siteId, parts[1], hour),
    ]);
  const ahead = hours.slice(0, AHEAD).map(read);
  let stretch: Stretch | undefined;
  let storing = Promise.resolve();
  let orbits: { day: number; of: Orbits } | undefined;
  for (const [index, hour] of hours.entries()) {
    if (index + AHEAD < hours.length) ahead.push(read(hours[index + AHEAD]));
    const [day, raws] = [dayOf(hour * HOUR_MS), (await ahead.shift()) ?? []];
    if (orbits?.day !== day) orbits = { day, of: new Orbits(await orbitsOf(day)) };
    // No fix reaches back over a missing hour, and what is stored there may have outlived its raw data.
    if (state.continuity.lastMs < (hour - 1) * HOUR_MS) [state.waiting, state.waitingRows] = [allocateEpochs(0), []];
    await keepCheckpoint(job, index, solver);
    stretch ??= { waiting: state.waiting, hours: new Map() };
    if (raws.every((raw) => raw !== undefined))
      stretch.hours.set(hour, await solveHour(job, solver, hour, raws, orbits.of, modelOf));
    const next = hours[index + 1] ?? Infinity;
    if (next === hour + 1 && next % 24 !== 0) continue;
    // The browser stores this stretch while the next is solved. A failure surfaces at the next wait.
    await storing;
    storing = storeStretch(job, stretch, { solvedToMs: next * HOUR_MS, mapChangedMs: state.map.gain.changedMs });
    storing.catch(() => undefined);
    onHours(stretch.hours.size);
    stretch = undefined;
  }
  await storing;
}
