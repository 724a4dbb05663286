import { candidateRange, highestBin } from '../../methods/temporal/harmonics';
import { fitSine } from '../../kernels/plainFitter';
import type { BlockEpochs } from '../../methods/method';
import { gridOf, zeroGaps } from '../../methods/slots';
import { mean } from '../../statistics/moments';
import { HOUR_MS, SECOND_MS, formatMinute, type Period } from '../../basics/time';
import { COMPONENT_NAMES, type Component } from '../../basics/triple';
import { blockCutter, searchBlock, strongestFirst } from '../blocks';
import { RESIDUAL_AXIS, TIME_AXIS, componentColumns, line, secondsMark, type Figure } from '../figures';
import { Periodogram } from '../periodogram';
import { lengthMs, timesOf } from '../stretch';
import type { Study } from '../study';
import { nearbyRovers, rowsAndColumns } from './array';
import { periodogramChart } from './spectrum';

const LONGEST_BLOCK_MS = 2 * HOUR_MS;
const MOST_CANDIDATES = 2000;

/** The window as one block if it is short, and else its first block. */
export function blockPeriodOf({ choices: { window }, site, notes }: Study): Period {
  const blockMs = site.settings.blockSeconds * SECOND_MS;
  if (lengthMs(window) <= Math.max(LONGEST_BLOCK_MS, blockMs)) return window;
  notes.add(`The window is too long for one block, so this is its first, from ${formatMinute(window.startMs)}.`);
  return { startMs: window.startMs, endMs: window.startMs + blockMs };
}

/** The residual sum of squares at the periods that Method 1's first round tries. */
function searchCurve(
  values: Float64Array,
  stepEpochs: number,
  { fft }: Study['kernels'],
): { periodEpochs: number; squares: number }[] {
  const [first, last] = candidateRange(values.length, highestBin(fft.forward(values)), stepEpochs);
  const squares = values.reduce((sum, value) => sum + value * value, 0);
  const stride = Math.max(1, Math.ceil((last - first + 1) / MOST_CANDIDATES));
  return Array.from({ length: Math.max(0, Math.floor((last - first) / stride) + 1) }, (_, index) => {
    const periodEpochs = (first + index * stride) * stepEpochs;
    return { periodEpochs, squares: squares - fitSine(values, periodEpochs).gain };
  });
}

function stepsOf(study: Study, block: BlockEpochs, c: Component): Figure[] {
  const { site, kernels } = study;
  const grid = gridOf(block);
  const subject = `${study.rover.name}, ${COMPONENT_NAMES[c]}`;
  const { before, after, harmonics } = searchBlock(block, c, site.settings, kernels);
  const curve = searchCurve(zeroGaps(before.slice()), site.settings.searchStepSeconds, kernels);
  const seconds = (epochs: number): number => (epochs * grid.stepMs) / SECOND_MS;
  const periodogram = (values: Float64Array): Periodogram =>
    new Periodogram(grid.length, grid.stepMs, kernels.fft).add(values);
  return [
    {
      ...periodogramChart(study, [
        { label: 'Before', tone: 'muted', sum: periodogram(before) },
        { label: 'After', tone: 'first', sum: periodogram(after) },
      ]),
      title: `1. Periodogram: ${subject}`,
      reading: 'The highest grey peak tells the method roughly where the strongest wave lies.',
    },
    {
      kind: 'chart',
      title: `2. Search for the first period: ${subject}`,
      reading: 'Each period around that peak is fitted in turn, and the one at the lowest point is subtracted.',
      x: { label: 'Period tried (s)' },
      y: { label: 'Sum of squares left (mm²)' },
      marks: curve
        .toSorted((a, b) => a.squares - b.squares)
        .slice(0, 1)
        .map(({ periodEpochs, squares }) => secondsMark(seconds(periodEpochs), squares)),
      xs: Float64Array.from(curve, ({ periodEpochs }) => seconds(periodEpochs)),
      lines: [
        line(
          'Sum of squares',
          curve.map(({ squares }) => squares),
          'first',
          curve.length < 50 ? 'marked' : undefined,
        ),
      ],
    },
    {
      kind: 'table',
      title: `3. Waves removed: ${subject}`,
      reading: 'The search is repeated on what is left, until a wave is no longer significant.',
      columns: [{ label: 'Round' }, { label: 'Period (s)', digits: 1 }, { label: 'Amplitude (mm)', digits: 2 }],
      rows: harmonics.map(({ periodSeconds, amplitudeMm }, round) => [String(round + 1), periodSeconds, amplitudeMm]),
    },
    {
      kind: 'chart',
      title: `4. Before and after: ${subject}`,
      reading: 'What is left after the waves are gone should look like plain noise.',
      x: TIME_AXIS,
      y: RESIDUAL_AXIS,
      xs: timesOf(grid),
      lines: [line('Before', before, 'faint'), line('After', after, 'first')],
    },
  ];
}

export async function temporalSteps(study: Study): Promise<Figure[]> {
  const { components } = study.choices;
  const period = blockPeriodOf(study);
  const nearby = nearbyRovers(study);
  const rovers = study.rovers.filter((rover) => nearby.includes(rover));
  const blocks: (BlockEpochs | undefined)[] = [];
  for (const { baseline } of study.counting(rovers))
    blocks.push(blockCutter(await study.stretch(baseline, period))(period));
  const own = blocks[rovers.indexOf(study.rover)];
  if (!own) throw study.noBlock(period);

  const periods = blocks.map((block) => {
    const strongest = components.map((c) => {
      const harmonics = block ? searchBlock(block, c, study.site.settings, study.kernels).harmonics : [];
      return strongestFirst(harmonics)[0]?.periodSeconds ?? NaN;
    });
    return [...strongest, mean(strongest)];
  });
  const columns = [...componentColumns(components, 'Period * (s)', 0), { label: 'Mean period (s)', digits: 0 }];
  return [
    ...components.flatMap((c) => stepsOf(study, own, c)),
    {
      kind: 'table',
      title: 'The strongest wave at every station',
      reading: 'One reflection gives longer periods at antennas that stand nearer to the reflector.',
      columns: [{ label: 'Station' }, ...columns],
      rows: rovers.map(({ name }, i) => [name, ...periods[i]]),
    },
    ...rowsAndColumns(study, rovers, columns, periods),
  ];
}
