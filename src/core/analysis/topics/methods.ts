import { COMPONENT_NAMES } from '../../basics/triple';
import { average, correctedBlocks, pointError, type Result } from '../correctedBlocks';
import { correctionNames, correctionsOf, partnerOf } from '../corrections';
import { RESIDUAL_AXIS, TIME_AXIS, componentColumns, line, type Figure, type Line } from '../figures';
import { gainPercent } from '../quality';
import type { Study } from '../study';

export async function methods(study: Study): Promise<Figure[]> {
  const { components } = study.choices;
  const { name } = study.rover;
  const partner = await partnerOf(study);
  const names = correctionNames(partner);
  const rows = await correctedBlocks(study, partner, (others) => correctionsOf(study, partner, others));

  const chart = { kind: 'chart', x: TIME_AXIS, xs: Float64Array.from(rows, ({ startMs }) => startMs) } as const;
  const lines = (of: (result: Result) => number): Line[] =>
    names.map(({ label, tone }, m) =>
      line(
        label,
        rows.map(({ results }) => of(results[m])),
        tone,
      ),
    );

  return [
    {
      kind: 'table',
      title: `Mean block s per method: ${name}`,
      reading: 'A smaller s lets the test see smaller movements, and also makes false alarms more frequent.',
      columns: [
        { label: 'Method' },
        ...componentColumns(components, 's * (mm)', 2),
        { label: 'Point error sₚ (mm)', digits: 2 },
        { label: 'Gain (%)', digits: 1 },
      ],
      rows: names.map(({ label }, m) => [
        label,
        ...components.map((c) => average(rows, m, ({ sMm }) => sMm[c])),
        average(rows, m, pointError),
        gainPercent(average(rows, 0, pointError), average(rows, m, pointError)),
      ]),
    },
    {
      ...chart,
      title: `Point error of each block: ${name}`,
      reading: 'The gap below the grey line is what each method removes.',
      y: { label: 'Point error sₚ (mm)', fromZero: true },
      lines: lines(pointError),
    },
    ...components.flatMap((c): Figure[] => [
      {
        ...chart,
        title: `Block means: ${name}, ${COMPONENT_NAMES[c]}`,
        reading: 'The lines lie on one another, because both methods leave a block’s mean where it was.',
        y: RESIDUAL_AXIS,
        lines: lines(({ meanMm }) => meanMm[c]),
      },
      {
        ...chart,
        title: `Block s: ${name}, ${COMPONENT_NAMES[c]}`,
        reading: 'This is the scatter that each block’s mean is tested against.',
        y: { label: 's (mm)', fromZero: true },
        lines: lines(({ sMm }) => sMm[c]),
      },
    ]),
  ];
}
