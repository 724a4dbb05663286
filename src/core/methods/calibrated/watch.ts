/** Watches the three components of one displacement, with the noise that belongs to the time of day. */
import { learntDays, surpriseAgeMs } from '../../noise/learner';
import { clamp } from '../../statistics/moments';
import { NOMINAL_REPEAT_MS } from '../../time';
import { triple, type Triple } from '../../triple';
import { Flag } from '../../verdict';
import { explainRow, type Finding } from '../method';
import {
  rebaseComponent,
  skipComponent,
  startComponentWatch,
  watchComponent,
  type ComponentWatch,
} from './componentWatch';

export const LEARNING_DAYS = 7;

/** The satellites' day is cut into this many parts, each with its own noise level. */
const DAY_PARTS = 24;
const PART_PRIOR_SAMPLES = 30;
const PART_MEMORY_SAMPLES = 250;
/** Reception may be this much rougher than usual before the test widens, and it widens at most fourfold. */
const USUAL_ROUGHNESS = 1.5;
const MOST_WIDENING = 4;

/** One block of a station, of a point, or of a station against the rest of its point. */
export interface Sample {
  epochs: number;
  valueMm: Triple;
  lastingMm: Triple;
  /** The expected noise variance relative to that of a full block without a template. */
  factor: Triple;
  epochVarianceMm2: Triple;
  /** The typical change from one half minute to the next, which a step hardly touches. */
  roughnessMm: Triple;
  referenceSeconds: number;
}

export interface Watch {
  components: Triple<ComponentWatch>;
  /** Per part of the day: the variance relative to the model, and its number of samples. */
  parts: { level: number; samples: number }[];
  usualRoughnessMm: Triple;
  roughnessSamples: number;
}

export const startWatch = (blockMs: number): Watch => ({
  components: triple(() => startComponentWatch(blockMs)),
  parts: Array.from({ length: DAY_PARTS }, () => ({ level: 1, samples: PART_PRIOR_SAMPLES })),
  usualRoughnessMm: [0, 0, 0],
  roughnessSamples: 0,
});

export const skipBlock = (watch: Watch): void => watch.components.forEach(skipComponent);

export const rebaseWatch = (watch: Watch): void => watch.components.forEach(rebaseComponent);

const partAt = ({ parts }: Watch, timeMs: number): Watch['parts'][number] =>
  parts[Math.floor((DAY_PARTS * timeMs) / NOMINAL_REPEAT_MS) % DAY_PARTS];

/** The factor on the variance for reception that is much worse than usual. */
function roughnessFactor(watch: Watch, { roughnessMm }: Sample): number {
  if (!roughnessMm.every(Number.isFinite)) return 1;
  const usual = watch.usualRoughnessMm;
  const ratios = triple((c) => (usual[c] > 0 ? roughnessMm[c] / usual[c] : 1));
  const weight = 1 / Math.min(++watch.roughnessSamples, 500);
  watch.usualRoughnessMm = triple(
    (c) => usual[c] + weight * ((usual[c] > 0 ? Math.min(roughnessMm[c], 3 * usual[c]) : roughnessMm[c]) - usual[c]),
  );
  // The middle ratio: bad reception shows in every component, fast movement often in one.
  return clamp(ratios.sort((a, b) => a - b)[1] / USUAL_ROUGHNESS, 1, MOST_WIDENING) ** 2;
}

export function watchBlock(watch: Watch, sample: Sample, startMs: number): Finding {
  const { learner } = watch.components[0];
  const roughness = roughnessFactor(watch, sample);
  // A quiet hour is trusted less than a noisy one.
  const timeOfDay = Math.max(0.8, partAt(watch, startMs).level);
  const judged = triple((c) =>
    watchComponent(watch.components[c], {
      valueMm: sample.valueMm[c],
      lastingMm: sample.lastingMm[c],
      factor: sample.factor[c] * roughness * timeOfDay,
      knownFactor: sample.factor[c] * roughness,
      epochVarianceMm2: sample.epochVarianceMm2[c],
      referenceSeconds: sample.referenceSeconds,
    }),
  );
  const part = partAt(watch, Math.max(0, startMs - surpriseAgeMs(learner)));
  for (const { surprise } of judged) {
    if (Number.isNaN(surprise)) continue;
    part.samples = Math.min(part.samples + 1, PART_MEMORY_SAMPLES);
    part.level += (surprise - part.level) / part.samples;
  }

  const of = (key: Exclude<keyof (typeof judged)[0], 'light' | 'atOnce'>): Triple => triple((c) => judged[c][key]);
  const lights = triple((c) => judged[c].light);
  const days = learntDays(learner);
  // A few grey blocks a day do not prolong the learning.
  const learning = days < 0.95 * LEARNING_DAYS;
  return {
    epochs: sample.epochs,
    meanMm: sample.valueMm,
    sMm: of('sMm'),
    bandMm: triple((c) => judged[c].amberZ * judged[c].sMm),
    statistic: of('halfHourZ'),
    lights,
    flags: (lights.includes('red') ? Flag.movement : 0) | (learning ? Flag.learning : 0),
    onsetBlocksAgo: Math.max(...of('onsetBlocksAgo')),
    detectsInHalfHourMm: of('detectsInHalfHourMm'),
    detectsInDayMm: of('detectsInDayMm'),
    explain: () => ({
      rows: [
        explainRow('Mean (mm)', sample.valueMm),
        explainRow('s of a block (mm)', of('sMm')),
        explainRow('Mean of 30 minutes (mm)', of('halfHourMm')),
        explainRow('s of 30 minutes (mm)', of('halfHourSMm')),
        explainRow('T = |mean| / s, 30 minutes', of('halfHourZ')),
        explainRow('Quantile for amber', of('amberZ')),
        explainRow('Sequential evidence', of('evidenceZ')),
        explainRow('Quantile for red', of('redZ')),
      ],
      notes: [
        'Amber is a significant 30 minutes. Red is sequential evidence, and stays until the displacement has gone back.',
        ...(judged.some(({ atOnce }) => atOnce) ? ['This displacement is so large that it needs no waiting.'] : []),
        ...(roughness > 1
          ? [`Reception is rough in this block, so s is ${Math.sqrt(roughness).toFixed(1)} times wider.`]
          : []),
        ...(learning
          ? [`Still learning: ${days.toFixed(1)} of ${LEARNING_DAYS} days. The test is wider until then.`]
          : []),
      ],
    }),
  };
}
