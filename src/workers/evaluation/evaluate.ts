import { InputError } from '../../core/basics/errors';
import { needsFasterData } from '../../core/engine/fasterData';
import { chooseNeighbours, firstDayOf } from '../../core/engine/neighbours';
import { slowMsOver } from '../../core/engine/pace';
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
import type { MethodName, Site } from '../../core/model/site';
import { roversOf } from '../../core/model/stations';
import type { Period } from '../../core/basics/time';
import { daySourceOf, feedsOf, type Feed } from '../../store/feeds';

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

type Feeds = ReadonlyMap<string, Feed>;

const sourceOf = (site: Site, feeds: Feeds, baselineId: string): DaySource =>
  daySourceOf(site.id, feeds.get(baselineId) as Feed);

/** The site with only the baselines that are fast in the period, which the chosen station's must be. */
function fastPart({ site, name, period }: Evaluation, feeds: Feeds): Site {
  const slowMs = (id: string): number | undefined => slowMsOver(feeds.get(id)?.paces ?? [], period);
  const own = roversOf(site).find((rover) => rover.name === name)?.baseline.id ?? '';
  if (!feeds.has(own))
    throw new InputError(name, 'only a station with epochs of its own can be evaluated. Choose another.');
  const intervalMs = slowMs(own);
  if (intervalMs) throw needsFasterData(name, 'The evaluation', intervalMs);
  // Names and links depend on all baselines, so those at the same station stay.
  const station = site.baselines.find(({ id }) => id === own)?.to;
  return {
    ...site,
    baselines: site.baselines.filter(({ id, to }) => feeds.has(id) && (to === station || !slowMs(id))),
  };
}

async function groupsFor(
  { site, name, neighbour, period }: Evaluation,
  feeds: Feeds,
  contender: Contender,
): Promise<Group[]> {
  if (contender === 'point') return METHODS.calibrated.groups(site, new Map());
  if (contender !== 'spatial') return groupPerRover(site);
  const candidates = roversOf(site).map((rover) => {
    if (rover.name === name && neighbour) rover.station.neighbour = neighbour;
    const source = sourceOf(site, feeds, rover.baseline.id);
    return { name: rover.name, station: rover.station.name, period: firstDayOf(period), source, slow: false };
  });
  return METHODS.spatial.groups(site, await chooseNeighbours(candidates));
}

/** `onDay` is told of each day, in each of the two evaluations that the method has. */
export async function evaluate(evaluation: Evaluation, contender: Contender, onDay: () => void): Promise<Scores> {
  const { name, period, disturbance, historyMs } = evaluation;
  const feeds = await feedsOf(evaluation.site);
  const site = fastPart(evaluation, feeds);
  const method = contender === 'point' ? 'calibrated' : contender;
  const group = (await groupsFor({ ...evaluation, site }, feeds, contender)).find(({ outputs }) =>
    outputs.includes(name),
  ) as Group;
  const subject: Subject = {
    group,
    period,
    settings: { ...site.settings, method },
    sources: group.inputs.map(({ baselineId }) => sourceOf(site, feeds, baselineId)),
  };
  const kernels = await loadKernels();
  return {
    contender,
    partner: contender === 'point' ? group.outputs.at(-1) : group.inputs[1]?.name,
    published: method === 'calibrated' ? undefined : await evaluateAsPublished(subject, disturbance, kernels, onDay),
    monitor: await evaluateAsMonitor(subject, disturbance, historyMs, kernels, onDay),
  };
}
