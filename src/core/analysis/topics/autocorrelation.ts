import { median } from '../../statistics/median';
import { SECOND_MS } from '../../basics/time';
import { COMPONENT_NAMES } from '../../basics/triple';
import { Covariance, dieOutLag, partsOf, zeroBand } from '../covariance';
import {
  CORRELATION_AXIS,
  LAG_AXIS,
  closeUp,
  componentLine,
  formatDuration,
  secondsMark,
  zeroBandLines,
  type Figure,
} from '../figures';
import type { Study } from '../study';

const ROUND_BLOCK_MINUTES = [1, 2, 5, 10, 15, 20, 30, 60, 120, 180];
export const CLOSE_UP_EPOCHS = 100;

export const WHITE_PART_NOTE = 'Epochs lie more than 1 s apart, so the white part also holds the fastest multipath.';

function advice(dieOutSeconds: number, reachSeconds: number): string {
  const minutes = ROUND_BLOCK_MINUTES.find((each) => 60 * each >= dieOutSeconds);
  return minutes === undefined
    ? `The correlation has not died out within ${formatDuration(reachSeconds)}, so this window suggests no block length.`
    : `The correlation dies out after about ${formatDuration(dieOutSeconds)}, which suggests blocks of ${minutes} min or more.`;
}

export async function autocorrelation(study: Study): Promise<Figure[]> {
  const { components } = study.choices;
  let sums: Covariance[] = [];
  for await (const { own } of study.walk()) {
    const { stepMs } = own.grid;
    if (sums.length === 0)
      sums = components.map(() => new Covariance(study.epochsAt(stepMs), stepMs, study.kernels.fft));
    sums.forEach((sum, i) => sum.add(own.cleanedMm[components[i]]));
  }
  const { reach, count, stepMs } = sums[0];
  const stepSeconds = stepMs / SECOND_MS;
  const xs = sums[0].lagsSeconds().slice(reach);
  const correlations = sums.map((sum) => sum.correlations().subarray(reach));
  const covariances = sums.map((sum) => sum.covariances().subarray(reach));
  const dieOutSeconds = correlations.map((values) => dieOutLag(values, count) * stepSeconds);
  const typicalSeconds = median(dieOutSeconds.map((seconds) => (Number.isNaN(seconds) ? Infinity : seconds)));
  study.notes.add(advice(typicalSeconds, reach * stepSeconds));
  if (stepSeconds > 1) study.notes.add(WHITE_PART_NOTE);

  const parts = covariances.map(([atLag0, atLag1]) => ({ ...partsOf(atLag0, atLag1), totalMm: Math.sqrt(atLag0) }));
  const sizes = parts.map(({ whiteMm, correlatedMm, totalMm }) => [whiteMm, correlatedMm, totalMm]);
  const in3d = [0, 1, 2].map((column) => Math.hypot(...sizes.map((row) => row[column])));
  return [
    {
      kind: 'chart',
      title: `Autocorrelation: ${study.rover.name}`,
      reading:
        'Two epochs are less alike the further apart they are; from about the mark on, only chance swings leave the dashed band.',
      marks: [secondsMark(typicalSeconds, 0)],
      x: LAG_AXIS,
      y: CORRELATION_AXIS,
      xs,
      lines: [
        ...components.map((c, i) => componentLine(c, correlations[i])),
        ...zeroBandLines(xs.length, zeroBand(count)),
      ],
    },
    {
      kind: 'chart',
      title: `Autocovariance, close up: ${study.rover.name}`,
      reading:
        'The drop from the first point to the second is the white noise, and what remains is the correlated part.',
      x: LAG_AXIS,
      y: { label: 'Covariance (mm²)' },
      ...closeUp(
        xs,
        components.map((c, i) => componentLine(c, covariances[i], 'marked')),
        CLOSE_UP_EPOCHS * stepSeconds,
      ),
    },
    {
      kind: 'table',
      title: `White and correlated parts: ${study.rover.name}`,
      reading: 'The squares of the two parts add up to the square of the total.',
      columns: [
        { label: 'Component' },
        { label: 'White (mm)', digits: 2 },
        { label: 'Correlated (mm)', digits: 2 },
        { label: 'Total s (mm)', digits: 2 },
        { label: 'Dies out after (s)', digits: 0 },
      ],
      rows: [
        ...components.map((c, i) => [COMPONENT_NAMES[c], ...sizes[i], dieOutSeconds[i]]),
        ...(components.length > 1 ? [['3D', ...in3d, typicalSeconds]] : []),
      ],
    },
  ];
}
