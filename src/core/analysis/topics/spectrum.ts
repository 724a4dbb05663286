import { slotOf } from '../../model/grid';
import { periodBands } from '../../planner/assessment';
import type { Site } from '../../model/site';
import { COMPONENT_NAMES } from '../../basics/triple';
import { blockCutter, searchBlock, strongestFirst } from '../blocks';
import { blocksIn, correctionNames, correctionsOf, partnerOf } from '../corrections';
import {
  PERIOD_AXIS,
  TIME_AXIS,
  line,
  secondsMark,
  type ChartFigure,
  type Figure,
  type Line,
  type Tone,
} from '../figures';
import { Periodogram } from '../periodogram';
import type { Study } from '../study';

const NAMED_PEAKS = 3;

const RANKS: [string, Tone][] = [
  ['Strongest', 'first'],
  ['Second', 'second'],
  ['Third', 'muted'],
];

/** The axes, lines and predicted bands of periodograms of one length, by period or by frequency as chosen. */
export function periodogramChart(
  { choices, site }: Study,
  sums: { label: string; tone: Tone; sum: Periodogram }[],
): Omit<ChartFigure, 'title' | 'reading'> {
  const periods = sums[0].sum.periodsSeconds();
  const lines = sums.map(({ label, tone, sum }) => line(label, sum.powerMm2(), tone));
  const bands = (site.surroundings ? periodBands(site.surroundings) : []).map((band) => ({
    label: band.name,
    from: band.shortestSeconds,
    to: band.longestSeconds,
  }));
  const chart = { kind: 'chart', y: { label: 'Power (mm²)', fromZero: true } } as const;
  const power = lines[0].values;
  const peaks = [...power.keys()]
    .filter((k) => power[k] > (power[k - 1] ?? 0) && power[k] >= (power[k + 1] ?? 0))
    .sort((a, b) => power[b] - power[a])
    .slice(0, NAMED_PEAKS)
    .map((k) => secondsMark(periods[k], power[k]));
  if (choices.axis === 'period') {
    const reversed = lines.map((each): Line => ({ ...each, values: each.values.reverse() }));
    return { ...chart, x: PERIOD_AXIS, xs: periods.reverse(), lines: reversed, bands, marks: peaks };
  }
  const millihertz = (seconds: number): number => 1000 / seconds;
  return {
    ...chart,
    x: { label: 'Frequency (mHz)' },
    xs: periods.map(millihertz),
    marks: peaks.map((peak) => ({ ...peak, x: millihertz(peak.x) })),
    lines,
    bands: bands.map(({ label, from, to }) => ({ label, from: millihertz(to), to: millihertz(from) })),
  };
}

function bandsNote({ surroundings }: Site): string {
  if (!surroundings) return 'Enter floors and walls in the planner to see their predicted periods here.';
  const ranges = periodBands(surroundings).map(
    ({ name, shortestSeconds, longestSeconds }) =>
      `${name}, ${Math.round(shortestSeconds)} to ${Math.round(longestSeconds)} s`,
  );
  return ranges.length > 0
    ? `The bars above each periodogram are the periods that the planner predicts: ${ranges.join('; ')}.`
    : 'No surface in the planner is large enough to reflect, so it predicts no periods.';
}

export async function spectrum(study: Study): Promise<Figure[]> {
  const { components } = study.choices;
  const partner = await partnerOf(study);
  const names = correctionNames(partner);
  let sums: Periodogram[][] = [];
  const found: { startMs: number; periods: number[][] }[] = [];

  for await (const { piece, own, others } of study.walk(partner?.baselines)) {
    const { grid } = own;
    const empty = (): Periodogram => new Periodogram(study.epochsAt(grid.stepMs), grid.stepMs, study.kernels.fft);
    if (sums.length === 0) sums = components.map(() => names.map(empty));
    const corrections = correctionsOf(study, partner, others).slice(1);
    const corrected = corrections.map(() => components.map(() => new Float64Array(grid.length).fill(NaN)));
    for (const block of blocksIn(study, piece).map(blockCutter(own))) {
      if (!block) continue;
      corrections.forEach((correct, m) => {
        const correctedMm = correct(block)?.correctedMm;
        components.forEach((c, i) =>
          correctedMm?.[c].forEach((value, epoch) => (corrected[m][i][slotOf(grid, block.timeMs[epoch])] = value)),
        );
      });
      const harmonics = components.map((c) =>
        strongestFirst(searchBlock(block, c, study.site.settings, study.kernels).harmonics),
      );
      const periods = harmonics.map((all) => RANKS.map((_, rank) => all[rank]?.periodSeconds ?? NaN));
      found.push({ startMs: block.period.startMs, periods });
    }
    components.forEach((c, i) => {
      [own.cleanedMm[c], ...corrected.map((method) => method[i])].forEach((values, m) => sums[i][m].add(values));
    });
  }
  study.notes.add(bandsNote(study.site));

  return components.flatMap((c, i): Figure[] => [
    {
      ...periodogramChart(
        study,
        names.map((name, m) => ({ ...name, sum: sums[i][m] })),
      ),
      title: `Periodogram: ${study.rover.name}, ${COMPONENT_NAMES[c]}`,
      reading: 'A peak is a wave in the positions; the methods remove those that are shorter than about two blocks.',
    },
    {
      kind: 'chart',
      title: `Method 1’s periods: ${study.rover.name}, ${COMPONENT_NAMES[c]}`,
      reading: 'Each block’s three largest waves: a row of dots that drifts is one reflection following its satellite.',
      x: TIME_AXIS,
      y: PERIOD_AXIS,
      xs: Float64Array.from(found, ({ startMs }) => startMs),
      lines: RANKS.map(([label, tone], rank) =>
        line(
          label,
          found.map(({ periods }) => periods[i][rank]),
          tone,
          'points',
        ),
      ),
    },
  ]);
}
