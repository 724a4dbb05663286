/** Averages the stations of a point, and names a station that disagrees with the rest. */
import { worstLight } from '../../model/light';
import { median } from '../../statistics/median';
import { agreed, mean, sum } from '../../statistics/moments';
import { COMPONENTS, norm, triple, type Component, type Triple } from '../../basics/triple';
import { Flag } from '../../model/verdict';
import { explainRow, type Finding, type StepContext } from '../method';
import { startTie, tieSamples, type Tie } from './ties';
import type { Sample } from './sample';
import { rebaseWatch, startWatch, watchBlock, type Watch } from './watch';
import { addToCovariance, startCovariance, weigh, type Covariance } from './weights';

/** A station that departs by at least this share of the largest departure is suspect too. */
const SUSPECT_SHARE = 0.7;
const LATELY_BLOCKS = 8;

export interface PointState {
  watch: Watch;
  covariances: Triple<Covariance>;
  /** Per station: watches its difference from the others. */
  departures: Watch[];
  /** Per station: its displacement over the last few blocks. */
  latelyMm: Triple[];
  ties: Tie[];
  /** The point's own, once its reference period is over. */
  lastMm: Triple | null;
}

type Averaged = { [Key in keyof Sample]: Sample[Key] extends Triple ? Key : never }[keyof Sample];

type Samples = readonly (Sample | undefined)[];

export const startPoint = (stations: number, blockMs: number): PointState => ({
  watch: startWatch(blockMs),
  covariances: triple(() => startCovariance(stations)),
  departures: Array.from({ length: stations }, () => startWatch(blockMs)),
  latelyMm: Array.from({ length: stations }, () => [0, 0, 0]),
  ties: Array.from({ length: stations }, startTie),
  lastMm: null,
});

/** A new antenna is tied to the point as it stands. An accepted movement starts the point afresh. */
export function rebasePoint(point: PointState, station: number, newAntenna: boolean): void {
  point.departures.forEach(rebaseWatch);
  if (newAntenna) {
    point.ties[station] = startTie();
    return;
  }
  rebaseWatch(point.watch);
  Object.assign(point, { ties: point.ties.map(startTie), lastMm: null });
}

/** A station against the median of the others. */
function departureOf(own: Sample, others: Sample[]): Sample {
  const against = (key: 'valueMm' | 'lastingMm'): Triple =>
    triple((c) => own[key][c] - median(others.map((other) => other[key][c])));
  const factor = triple((c) => own.factor[c] + mean(others.map((other) => other.factor[c])) / Math.sqrt(others.length));
  const [valueMm, lastingMm] = [against('valueMm'), against('lastingMm')];
  return {
    ...own,
    valueMm,
    lastingMm: triple((c) => agreed(valueMm[c], lastingMm[c])),
    factor,
    slow: own.slow || others.some(({ slow }) => slow),
    learningBehaviour: own.learningBehaviour || others.some(({ learningBehaviour }) => learningBehaviour),
    sExpectedMm: triple((c) => Math.hypot(own.sExpectedMm[c], median(others.map((other) => other.sExpectedMm[c])))),
  };
}

/** The stations that disagree, and the components in which they do. */
function findSuspects(
  point: PointState,
  samples: Samples,
  startMs: number,
): { suspects: number[]; components: Component[] } {
  point.latelyMm = point.latelyMm.map((lately, i) =>
    triple((c) => lately[c] + ((samples[i]?.valueMm[c] ?? lately[c]) - lately[c]) / LATELY_BLOCKS),
  );
  const present = point.latelyMm.filter((_, i) => samples[i]);
  // Two stations depart from each other alike. The one further from its reference is the likelier to be disturbed.
  const middleMm = triple((c) => (present.length > 2 ? median(present.map((lately) => lately[c])) : 0));
  const departing = point.departures.flatMap((watch, station) => {
    const own = samples[station];
    const others = samples.filter((other): other is Sample => other !== undefined && other !== own);
    if (!own || others.length === 0) return [];
    const { lights } = watchBlock(watch, departureOf(own, others), startMs);
    const components = COMPONENTS.filter((c) => lights[c] === 'red');
    const size = norm(triple((c) => (components.includes(c) ? point.latelyMm[station][c] - middleMm[c] : 0)));
    return components.length > 0 ? [{ station, components, size }] : [];
  });
  const largest = Math.max(...departing.map(({ size }) => size));
  const suspects = departing.filter(({ size }) => size >= SUSPECT_SHARE * largest);
  return {
    suspects: suspects.map(({ station }) => station),
    components: suspects.flatMap(({ components }) => components),
  };
}

export function watchPoint(
  point: PointState,
  untied: Samples,
  { period, inputs }: StepContext,
): { finding?: Finding; suspects: number[] } {
  const samples = tieSamples(point.ties, untied, point.lastMm);
  const { suspects, components } = findSuspects(point, samples, period.startMs);
  const factors = triple((c) => samples.map((sample) => sample?.factor[c] ?? NaN));
  for (const c of COMPONENTS)
    addToCovariance(
      point.covariances[c],
      samples.map((sample) => sample?.valueMm[c] ?? NaN),
      factors[c],
    );
  const present = samples.flatMap((sample, station) => (sample ? [{ sample, station }] : []));
  if (present.length === 0) return { suspects };

  const trusted = present.filter(({ station }) => !suspects.includes(station));
  const members = trusted.length > 0 ? trusted : present;
  const weighed = triple((c) =>
    weigh(
      point.covariances[c],
      members.map(({ station }) => station),
      factors[c],
    ),
  );
  const average = (key: Averaged): Triple =>
    triple((c) => sum(members.map(({ sample }, k) => weighed[c].weights[k] * sample[key][c])));
  const inReference = !point.lastMm && members.every(({ sample }) => sample.inReference);
  const finding = watchBlock(
    point.watch,
    {
      slow: members.some(({ sample }) => sample.slow),
      learningBehaviour: members.some(({ sample }) => sample.learningBehaviour),
      intervalMs: Math.min(...members.map(({ sample }) => sample.intervalMs)),
      statedSMm: [0, 0, 0],
      resolutionMm: average('resolutionMm'),
      sExpectedMm: average('sExpectedMm'),
      epochs: Math.max(...members.map(({ sample }) => sample.epochs)),
      valueMm: average('valueMm'),
      lastingMm: average('lastingMm'),
      factor: triple((c) => weighed[c].factor),
      epochVarianceMm2: average('epochVarianceMm2'),
      roughnessMm: average('roughnessMm'),
      referenceSeconds: Math.max(...members.map(({ sample }) => sample.referenceSeconds)),
      inReference,
    },
    period.startMs,
  );

  const { lastMm } = point;
  if (!inReference)
    point.lastMm = triple((c) =>
      lastMm ? lastMm[c] + (finding.meanMm[c] - lastMm[c]) / LATELY_BLOCKS : finding.meanMm[c],
    );

  const explain: Finding['explain'] = () => {
    const { rows, notes } = finding.explain();
    const weights = members.map(({ station }, k) =>
      explainRow(
        `Weight of ${inputs[station].name}`,
        triple((c) => weighed[c].weights[k]),
      ),
    );
    const doubts = suspects.map(
      (station) =>
        `${inputs[station].name} disagrees with the rest, so this antenna is suspect and the point is at least amber.`,
    );
    return { rows: [...rows, ...weights], notes: [...doubts, ...notes] };
  };
  // The suspect may be the only one that tells the truth, so the point is not green while there is one.
  const lights = triple((c) => (components.includes(c) ? worstLight([finding.lights[c], 'amber']) : finding.lights[c]));
  return {
    finding: { ...finding, lights, flags: finding.flags | (suspects.length > 0 ? Flag.suspect : 0), explain },
    suspects,
  };
}
