/** The evaluation's results as tables and charts. */
import { publishedRows } from '../../core/evaluation/dissertation';
import { falseRedsPerMonth, medianMinutesToRed, type MonitorFigures } from '../../core/evaluation/monitor';
import { missedAt, type Curve } from '../../core/evaluation/rates';
import { METHODS } from '../../core/methods';
import { RULE_LABELS } from '../../core/methods/blockTest';
import { RULE_NAMES } from '../../core/model/site';
import { mean } from '../../core/statistics/moments';
import { COMPONENT_NAMES, norm } from '../../core/basics/triple';
import type { Cell } from '../../formats/export/csv';
import type { Scores } from '../../workers/evaluation/evaluate';
import type { ChartSpec } from '../parts/chart';
import { whole } from '../../core/basics/words';
import type { Table } from '../parts/table';

const FALSE_ALARM_PERCENTS = Array.from({ length: 55 }, (_, i) => 0.1 * 10 ** (i / 20));

export function labelOf({ contender, partner }: Scores): string {
  if (contender === 'point') return `Calibrated, point ${partner}`;
  return `${METHODS[contender].label}${contender === 'spatial' ? (partner ? ` with ${partner}` : ', no neighbour') : ''}`;
}

const columnsOf = (scores: Scores[]): Table['columns'] => [
  { label: 'Figure' },
  ...scores.map((one) => ({ label: labelOf(one), digits: 1 })),
];

export const publishedTable = (scores: Scores[]): Table => ({
  columns: columnsOf(scores.filter(({ published }) => published)),
  rows: publishedRows(scores.flatMap(({ published }) => published ?? [])),
});

export const componentTable = (scores: Scores[]): Table => ({
  columns: [
    { label: 'Method' },
    { label: 'Rule' },
    ...['False', 'Missed'].flatMap((rate) =>
      COMPONENT_NAMES.map((component) => ({ label: `${rate}, ${component.toLowerCase()} (%)`, digits: 1 })),
    ),
  ],
  rows: scores.flatMap((one) =>
    RULE_NAMES.flatMap((rule) => {
      const rates = one.published?.rules[rule];
      return rates
        ? [[labelOf(one), RULE_LABELS[rule], ...[...rates.falseAlarms, ...rates.missed].map((rate) => 100 * rate)]]
        : [];
    }),
  ),
});

const MONITOR_ROWS: [string, (figures: MonitorFigures) => Cell][] = [
  ['Scatter of block displacements, 3D (mm)', ({ scatterMm }) => norm(scatterMm)],
  ['Still blocks that are amber or red, per component (%)', ({ falseAmbers }) => 100 * mean(falseAmbers)],
  ['False reds per month', falseRedsPerMonth],
  ['Movements not amber or red after 30 minutes (%)', ({ missed }) => 100 * missed],
  ['The same with the threshold set to 1 % false alarms (%)', ({ curve }) => 100 * missedAt(curve, 0.01)],
  [
    'Median time to red (minutes)',
    (figures) => (medianMinutesToRed(figures) === Infinity ? 'not in time' : medianMinutesToRed(figures)),
  ],
  ['Trials', ({ trials }) => whole(trials)],
];

export const monitorTable = (scores: Scores[]): Table => ({
  columns: columnsOf(scores),
  rows: MONITOR_ROWS.map(([label, figure]) => [label, ...scores.map(({ monitor }) => figure(monitor))]),
});

export const curveChart = (scores: Scores[], curveOf: (one: Scores) => Curve | undefined): ChartSpec => ({
  x: FALSE_ALARM_PERCENTS,
  xScale: 'log',
  xLabel: 'False alarms (%)',
  yLabel: 'Missed alarms (%)',
  yRange: [0, 100],
  lines: scores.flatMap((one) => {
    const curve = curveOf(one);
    return curve
      ? [
          {
            label: labelOf(one),
            width: 2,
            values: FALSE_ALARM_PERCENTS.map((percent) => 100 * missedAt(curve, percent / 100)),
          },
        ]
      : [];
  }),
});
