/** The figures and notes behind a calibrated light. */
import { DAY_MS } from '../../basics/time';
import { triple, type Triple } from '../../basics/triple';
import { spanText } from '../../basics/words';
import { LEARNING_DAYS } from '../../model/site';
import { durationsOf } from '../../noise/durations';
import { explainRow, roundingNotes, type Explanation } from '../method';
import type { ComponentWatch } from './componentState';
import type { ComponentJudgement } from './componentWatch';
import { restartLevelMm2 } from './restarts';
import type { Sample } from './sample';

function notesOn(components: Triple<ComponentWatch>, sample: Sample, judged: Triple<ComponentJudgement>): string[] {
  const { blockMs, blocksSeen } = components[0].learner;
  const { learning } = durationsOf(blockMs);
  const reds = components.flatMap(({ held }) => held ?? []);
  const waitBlocks = Math.max(0, ...reds.map(({ neededBlocks }) => neededBlocks));
  const progress =
    learning * blockMs > LEARNING_DAYS * DAY_MS
      ? `${blocksSeen} of ${learning} blocks`
      : `${((blocksSeen * blockMs) / DAY_MS).toFixed(1)} of ${LEARNING_DAYS} days`;
  const notes: [boolean, string][] = [
    [judged.some(({ atOnce }) => atOnce), 'This displacement is so large that it needs no waiting.'],
    [
      judged.some(({ offCycle }) => offCycle),
      'This station has a daily cycle, and is not where it was at this time on earlier days.',
    ],
    [
      reds.some(({ early }) => early),
      'The step was found when the first days were tested again, with the noise learnt since.',
    ],
    [
      reds.length > 0 && reds.every(({ backBlocks }) => backBlocks > 0),
      `The station is near its old place. It must stay there for about ${spanText(Math.max(2, waitBlocks) * Math.max(blockMs, sample.intervalMs))}, or this may be one of the site’s swings.`,
    ],
    [sample.slow, 'One solution alone is amber at most, because it may be wild.'],
    [
      components.some(({ restarts }) => restartLevelMm2(restarts) > 0),
      'This solution habitually jumps at GPS midnight or after a gap, so s allows for that.',
    ],
    [sample.learningBehaviour, 'Only sudden changes are judged while the expected behaviour is being learnt.'],
    [blocksSeen < 0.95 * learning, `Still learning: ${progress}. The test is wider until then.`],
  ];
  return notes.filter(([applies]) => applies).map(([, note]) => note);
}

export function explainWatch(
  components: Triple<ComponentWatch>,
  sample: Sample,
  judged: Triple<ComponentJudgement>,
  factors: Triple,
): Explanation {
  const { blockMs } = components[0].learner;
  const span = durationsOf(blockMs).amber > 1 ? '30 minutes' : 'one block';
  const row = (label: string, value: (judgement: ComponentJudgement) => number): Explanation['rows'][number] =>
    explainRow(label, judged.map(value) as Triple);
  const briefRows = [
    row(`Mean of ${span} (mm)`, ({ brief }) => brief.meanMm),
    row(`s of ${span} (mm)`, ({ brief }) => brief.sMm),
  ];
  const expects = sample.sExpectedMm.some((mm) => mm > 0);
  const sMm = triple((c) => judged[c].sMm);
  return {
    rows: [
      explainRow(expects ? 'Departure (mm)' : 'Mean (mm)', sample.valueMm),
      explainRow('s of a block (mm)', sMm),
      ...(expects ? [explainRow('s of what was expected (mm)', sample.sExpectedMm)] : []),
      ...(span === 'one block' ? [] : briefRows),
      row(`T = |mean| / s, ${span}`, ({ brief }) => brief.z),
      row('Quantile for amber', ({ amberZ }) => amberZ),
      row('Sequential evidence', ({ evidenceZ }) => evidenceZ),
      row('Quantile for red', ({ redZ }) => redZ),
      explainRow('Noise now, against the usual', factors.map(Math.sqrt) as Triple),
    ],
    notes: [
      `Amber is ${span === 'one block' ? 'one significant block' : `a significant ${span}`}. Red is sequential evidence, and stays until the displacement has clearly gone back.`,
      ...notesOn(components, sample, judged),
      ...roundingNotes(sample.resolutionMm, sMm),
    ],
  };
}
