import { testTrend, type Trend } from '../../statistics/trend';
import { HOUR_MS, formatMinute, type Period } from '../../basics/time';
import { COMPONENTS, COMPONENT_NAMES, norm, triple, type Triple } from '../../basics/triple';
import { periodsIn } from '../blocks';
import { TIME_AXIS, componentColumns, componentLine, line, type Column, type Figure, type Line } from '../figures';
import { QualitySum, partOf, trendsOf, type QualityFigures } from '../quality';
import { lengthMs, piecesOf } from '../stretch';
import type { Study } from '../study';

interface Row extends QualityFigures {
  period: Period;
  trends?: Triple<Trend>;
}

export const QUALITY_COLUMNS: Column[] = [
  { label: 'Available (%)', digits: 1 },
  ...componentColumns(COMPONENTS, 'Outliers * (%)', 2),
  { label: 'Outliers, mean (%)', digits: 2 },
  ...componentColumns(COMPONENTS, 's * (mm)', 2),
  { label: 'Point error sₚ (mm)', digits: 2 },
];

export const qualityCells = (figures: QualityFigures): number[] => [
  figures.availabilityPercent,
  ...figures.outlierPercent,
  ...figures.sMm,
];

function charts(study: Study, rows: Row[]): Figure[] {
  const { components, per } = study.choices;
  const subject = `by ${per}: ${study.rover.name}`;
  const chart = { kind: 'chart', x: TIME_AXIS, xs: Float64Array.from(rows, ({ period }) => period.startMs) } as const;
  const withTotal = (key: 'outlierPercent' | 'sMm', total: string): Line[] => [
    ...components.map((c) =>
      componentLine(
        c,
        rows.map((row) => row[key][c]),
        'marked',
      ),
    ),
    line(
      total,
      rows.map((row) => row[key][3]),
      'strong',
      'marked',
    ),
  ];
  const size = (of: (row: Row) => Triple): number[] =>
    rows.map((row) => (components.length === 1 ? of(row)[components[0]] : norm(of(row))));
  const scope = components.length === 1 ? COMPONENT_NAMES[components[0]] : '3D';
  return [
    {
      ...chart,
      title: `Outliers ${subject}`,
      reading:
        'This share of the epochs lay more than three standard deviations out; about 2 % is usual for low-cost receivers.',
      y: { label: 'Outliers (%)', fromZero: true },
      lines: withTotal('outlierPercent', 'Mean'),
    },
    {
      ...chart,
      title: `Standard deviation ${subject}`,
      reading: 'Lower is better: s is the scatter of one epoch after cleaning, and sₚ joins the three components.',
      y: { label: 's (mm)', fromZero: true },
      lines: withTotal('sMm', 'Point error sₚ'),
    },
    {
      ...chart,
      title: `White and correlated parts ${subject}, ${scope}`,
      reading:
        'Averaging removes the white part quickly, but hardly touches the correlated part, which is mostly multipath.',
      y: { label: 's (mm)', fromZero: true },
      lines: [
        line(
          'White',
          size(({ parts }) => triple((c) => parts[c].whiteMm)),
          'second',
          'marked',
        ),
        line(
          'Correlated',
          size(({ parts }) => triple((c) => parts[c].correlatedMm)),
          'first',
          'marked',
        ),
        line(
          'Total',
          size(({ sMm }) => triple((c) => sMm[c])),
          'strong',
          'marked',
        ),
      ],
    },
    {
      ...chart,
      title: `Availability ${subject}`,
      reading: 'Below 100 %, epochs were missing or not fixed.',
      y: { label: 'Usable epochs (%)', fromZero: true },
      lines: [
        line(
          'Available',
          rows.map((row) => row.availabilityPercent),
          'first',
          'marked',
        ),
      ],
    },
  ];
}

export async function quality(study: Study): Promise<Figure[]> {
  const { window, per, components } = study.choices;
  const rows: Row[] = [];
  const whole = new QualitySum();
  const means: { timeMs: number; meanMm: Triple }[] = [];
  for (const piece of study.counting(piecesOf(window))) {
    const stretch = await study.stretch(study.rover.baseline, piece);
    whole.add(stretch);
    if (stretch) means.push({ timeMs: (piece.startMs + piece.endMs) / 2, meanMm: stretch.meanMm });
    for (const period of per === 'hour' ? periodsIn(piece, HOUR_MS) : [piece]) {
      const part = stretch && partOf(stretch, period);
      const figures = new QualitySum().add(part).figures(lengthMs(period));
      rows.push({ ...figures, period, trends: part && figures.sMm[3] >= 0 ? trendsOf(part) : undefined });
    }
  }
  if (means.length === 0) throw study.noData();

  const unitsPerDay = per === 'hour' ? 24 : 1;
  const trendCells = ({ mmPerDay, sMmPerDay, significant }: Trend): (string | number)[] => [
    mmPerDay / unitsPerDay,
    sMmPerDay / unitsPerDay,
    significant ? 'yes' : 'no',
  ];
  const start = { label: 'From (GPS time)' };
  const named = [
    ['Whole window', whole.figures(lengthMs(window))] as const,
    ...rows.map((row) => [formatMinute(row.period.startMs), row] as const),
  ];
  const overall = components.map((c) =>
    testTrend(
      means.map(({ timeMs }) => timeMs),
      means.map(({ meanMm }) => meanMm[c]),
    ),
  );
  return [
    ...charts(study, rows),
    {
      kind: 'table',
      title: `Quality by ${per}: ${study.rover.name}`,
      reading:
        'Each row is measured about its own mean, and the first pools the whole window. Float epochs are left out, so a station’s “Daily quality” differs until they are taken out there too.',
      columns: [start, ...QUALITY_COLUMNS],
      rows: named.map(([name, row]) => [name, ...qualityCells(row)]),
    },
    {
      kind: 'table',
      title: `Parts of s by ${per}: ${study.rover.name}`,
      reading: 'The white part changes from one epoch to the next, and the correlated part lasts.',
      columns: [
        start,
        ...componentColumns(components, 'White * (mm)', 2),
        ...componentColumns(components, 'Correlated * (mm)', 2),
      ],
      rows: named.map(([name, { parts }]) => [
        name,
        ...components.map((c) => parts[c].whiteMm),
        ...components.map((c) => parts[c].correlatedMm),
      ]),
    },
    {
      kind: 'table',
      title: `Linear trend by ${per}: ${study.rover.name}`,
      reading:
        'The test (α = 0.05) takes epochs as independent, so multipath alone often passes it; a trend through several daily means says more about movement.',
      columns: [
        start,
        ...components.flatMap((c) => [
          ...componentColumns([c], `* (mm/${per})`, 2),
          ...componentColumns([c], `± * (mm/${per})`, 2),
          { label: `${COMPONENT_NAMES[c]} significant?` },
        ]),
      ],
      rows: [
        ...(means.length > 2 ? [['Daily means', ...overall.flatMap(trendCells)]] : []),
        ...rows.flatMap(({ period, trends }) =>
          trends ? [[formatMinute(period.startMs), ...components.flatMap((c) => trendCells(trends[c]))]] : [],
        ),
      ],
    },
  ];
}
