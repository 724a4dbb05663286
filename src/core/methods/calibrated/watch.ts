/** Watches the three components of one displacement, with the noise that belongs to the time of day. */
import { learntDays } from '../../noise/learner';
import { LEARNING_DAYS } from '../../model/site';
import { triple, type Triple } from '../../basics/triple';
import { Flag } from '../../model/verdict';
import { explainRow, type Finding } from '../method';
import {
  rebaseComponent,
  skipComponent,
  startComponentWatch,
  watchComponent,
  type ComponentJudgement,
  type ComponentWatch,
} from './componentWatch';
import type { Level } from './levels';
import { receptionFactors, startReception, type Reception } from './reception';
import { addPassingAlarms, addSurprise, extraRedZ, startTails, timeOfDayFactor, type Tails } from './tails';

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
  inReference: boolean;
}

export interface Watch {
  components: Triple<ComponentWatch>;
  reception: Reception;
  tails: Tails;
  /** The most that a block has had. */
  mostEpochs: number;
}

export const startWatch = (blockMs: number): Watch => ({
  components: triple(() => startComponentWatch(blockMs)),
  reception: startReception(blockMs),
  tails: startTails(),
  mostEpochs: 0,
});

export const skipBlock = (watch: Watch): void => watch.components.forEach(skipComponent);

export const rebaseWatch = (watch: Watch): void => watch.components.forEach(rebaseComponent);

export function watchBlock(watch: Watch, sample: Sample, startMs: number): Finding {
  const { components, reception, tails } = watch;
  const { learner } = components[0];
  const middleMs = startMs + learner.blockMs / 2;
  watch.mostEpochs = Math.max(watch.mostEpochs, sample.epochs);
  const factors = receptionFactors(reception, sample.roughnessMm, middleMs, learner.blockMs);
  const judged = triple((c) =>
    watchComponent(components[c], {
      valueMm: sample.valueMm[c],
      lastingMm: sample.lastingMm[c],
      baseFactor: sample.factor[c],
      receptionFactor: factors[c],
      timeOfDayFactor: timeOfDayFactor(tails, middleMs),
      extraRedZ: extraRedZ(tails),
      epochVarianceMm2: sample.epochVarianceMm2[c],
      referenceSeconds: sample.referenceSeconds,
      inReference: sample.inReference,
      sparseMm2: sample.epochVarianceMm2[c] * Math.max(0, 1 / sample.epochs - 2 / watch.mostEpochs),
    }),
  );
  for (const surprise of judged.flatMap(({ surprises }) => surprises)) addSurprise(tails, surprise, middleMs);
  addPassingAlarms(tails, judged.filter(({ passed }) => passed).length, learner.blockMs);

  const of = <Key extends keyof ComponentJudgement>(key: Key): Triple<ComponentJudgement[Key]> =>
    triple((c) => judged[c][key]);
  const halfHour = (key: keyof Level): Triple => triple((c) => judged[c].halfHour[key]);
  const lights = of('light');
  const days = learntDays(learner);
  // A few grey blocks a day do not prolong the learning.
  const learning = days < 0.95 * LEARNING_DAYS;
  return {
    epochs: sample.epochs,
    meanMm: sample.valueMm,
    sMm: of('sMm'),
    bandMm: triple((c) => judged[c].amberZ * judged[c].sMm),
    statistic: halfHour('z'),
    lights,
    flags:
      (lights.includes('red') ? Flag.movement : 0) |
      (learning ? Flag.learning : 0) |
      (of('stepInReference').includes(true) ? Flag.stepInReference : 0),
    onsetBlocksAgo: Math.max(...of('onsetBlocksAgo')),
    detectsInHalfHourMm: of('detectsInHalfHourMm'),
    detectsInDayMm: of('detectsInDayMm'),
    explain: () => ({
      rows: [
        explainRow('Mean (mm)', sample.valueMm),
        explainRow('s of a block (mm)', of('sMm')),
        explainRow('Mean of 30 minutes (mm)', halfHour('meanMm')),
        explainRow('s of 30 minutes (mm)', halfHour('sMm')),
        explainRow('T = |mean| / s, 30 minutes', halfHour('z')),
        explainRow('Quantile for amber', of('amberZ')),
        explainRow('Sequential evidence', of('evidenceZ')),
        explainRow('Quantile for red', of('redZ')),
        explainRow(
          'Noise now, against the usual',
          triple((c) => Math.sqrt(factors[c])),
        ),
      ],
      notes: [
        'Amber is a significant 30 minutes. Red is sequential evidence, and stays until the displacement has gone back.',
        ...(judged.some(({ atOnce }) => atOnce) ? ['This displacement is so large that it needs no waiting.'] : []),
        ...(learning
          ? [`Still learning: ${days.toFixed(1)} of ${LEARNING_DAYS} days. The test is wider until then.`]
          : []),
      ],
    }),
  };
}
