import { bestNeighbours, profileOver, type Profile } from '../../core/engine/neighbours';
import type { DaySource } from '../../core/engine/reference';
import {
  evaluateAsPublished,
  type DissertationFigures,
  type Disturbance,
  type Subject,
} from '../../core/evaluation/dissertation';
import { evaluateAsMonitor, type MonitorFigures } from '../../core/evaluation/monitor';
import { loadKernels } from '../../core/kernels';
import { METHODS } from '../../core/methods';
import { groupPerRover } from '../../core/methods/blockTest';
import type { Group } from '../../core/methods/method';
import type { Baseline, MethodName, Site } from '../../core/model/site';
import { roversOf } from '../../core/model/stations';
import { DAY_MS, type Period } from '../../core/basics/time';
import { readDay } from '../../store/pieces';

export interface Evaluation {
  site: Site;
  /** A rover. */
  name: string;
  /** Method 2's neighbour; by default the station's own. */
  neighbour?: string;
  period: Period;
  disturbance: Disturbance;
  historyMs: number;
}

/** A method, or `point`: calibrated, on the point that the station belongs to. */
export type Contender = MethodName | 'point';

export interface Scores {
  contender: Contender;
  /** The neighbour or the point. */
  partner?: string;
  published?: DissertationFigures;
  monitor: MonitorFigures;
}

function sourceOf(site: Site, baselineId: string): DaySource {
  const baseline = site.baselines.find(({ id }) => id === baselineId) as Baseline;
  return (day) => readDay(site.id, baseline, day);
}

async function groupsFor({ site, name, neighbour, period }: Evaluation, contender: Contender): Promise<Group[]> {
  if (contender === 'point') return METHODS.calibrated.groups(site, new Map());
  if (contender !== 'spatial') return groupPerRover(site);
  const firstDay = { startMs: period.startMs, endMs: Math.min(period.endMs, period.startMs + DAY_MS) };
  const profiles: Profile[] = [];
  for (const rover of roversOf(site)) {
    if (rover.name === name && neighbour) rover.station.neighbour = neighbour;
    profiles.push({
      name: rover.name,
      station: rover.station.name,
      ...(await profileOver(firstDay, sourceOf(site, rover.baseline.id))),
    });
  }
  return METHODS.spatial.groups(site, new Map(bestNeighbours(profiles)));
}

/** `onDay` is told of each day, in each of the two evaluations that the method has. */
export async function evaluate(evaluation: Evaluation, contender: Contender, onDay: () => void): Promise<Scores> {
  const { site, name, period, disturbance, historyMs } = evaluation;
  const method = contender === 'point' ? 'calibrated' : contender;
  const group = (await groupsFor(evaluation, contender)).find(({ outputs }) => outputs.includes(name)) as Group;
  const subject: Subject = {
    group,
    period,
    settings: { ...site.settings, method },
    sources: group.inputs.map(({ baselineId }) => sourceOf(site, baselineId)),
  };
  const kernels = await loadKernels();
  return {
    contender,
    partner: contender === 'point' ? group.outputs.at(-1) : group.inputs[1]?.name,
    published: method === 'calibrated' ? undefined : await evaluateAsPublished(subject, disturbance, kernels, onDay),
    monitor: await evaluateAsMonitor(subject, disturbance, historyMs, kernels, onDay),
  };
}
