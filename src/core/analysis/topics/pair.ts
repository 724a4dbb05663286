import { SECOND_MS } from '../../basics/time';
import { COMPONENT_NAMES } from '../../basics/triple';
import { directed, partnerOf } from '../corrections';
import { Covariance, partsOf, peakOf, zeroBand } from '../covariance';
import { CORRELATION_AXIS, LAG_AXIS, closeUp, componentLine, zeroBandLines, type Figure, type Line } from '../figures';
import { smoothedOver } from '../stretch';
import type { Study } from '../study';
import { CLOSE_UP_EPOCHS, WHITE_PART_NOTE } from './autocorrelation';
import { Triangle } from './triangle';

function correlationFigures(study: Study, other: string, raw: Covariance[], smooth: Covariance[]): Figure[] {
  const { components, smoothSeconds } = study.choices;
  const subject = `${study.rover.name} against ${other}`;
  const { reach, count, stepMs } = raw[0];
  const xs = raw[0].lagsSeconds();
  const chart = { kind: 'chart', x: LAG_AXIS, y: CORRELATION_AXIS, xs } as const;
  const correlationLines = (sums: Covariance[]): Line[] => [
    ...components.map((c, i) => componentLine(c, sums[i].correlations())),
    ...zeroBandLines(xs.length, zeroBand(count)),
  ];
  const covariances = raw.map((sum) => sum.covariances());
  return [
    {
      ...chart,
      title: `Cross-correlation: ${subject}`,
      reading: `The higher the peak, the more of their errors the two share; at a positive lag, ${other} sees them later.`,
      lines: correlationLines(raw),
    },
    {
      ...chart,
      title: `Smoothed over ${smoothSeconds} s: ${subject}`,
      reading: 'Without the white noise, the peak shows the lag of the multipath alone.',
      lines: correlationLines(smooth),
    },
    {
      ...chart,
      title: `Cross-covariance, close up: ${subject}`,
      reading: 'The needle at lag 0 is white noise that both have from their common base station.',
      y: { label: 'Covariance (mm²)' },
      ...closeUp(
        xs,
        components.map((c, i) => componentLine(c, covariances[i])),
        (CLOSE_UP_EPOCHS * stepMs) / SECOND_MS,
      ),
    },
    {
      kind: 'table',
      title: `Peaks and shared parts: ${subject}`,
      reading: 'A neighbour can correct no more than the two share.',
      columns: [
        { label: 'Component' },
        { label: 'Peak', digits: 2 },
        { label: 'Lag (s)', digits: 1 },
        { label: 'Smoothed peak', digits: 2 },
        { label: 'Smoothed lag (s)', digits: 1 },
        { label: 'Shared white (mm)', digits: 2 },
        { label: 'Shared correlated (mm)', digits: 2 },
      ],
      rows: components.map((c, i) => {
        const { whiteMm, correlatedMm } = partsOf(covariances[i][reach], covariances[i][reach + 1]);
        const peaks = [peakOf(raw[i]), peakOf(smooth[i])].flatMap(({ correlation, lagSeconds }) => [
          correlation,
          lagSeconds,
        ]);
        return [COMPONENT_NAMES[c], ...peaks, whiteMm, correlatedMm];
      }),
    },
  ];
}

export async function pair(study: Study): Promise<Figure[]> {
  const { components, smoothSeconds, window } = study.choices;
  const partner = await partnerOf(study);
  if (!partner) throw study.alone();
  const other = partner.neighbour.name;
  let sums: Covariance[][] = [];
  let triangle: Triangle | undefined;
  for await (const { own, others } of study.walk(partner.baselines)) {
    const [neighbour, link] = [others[0], directed(others[1], partner)];
    if (!neighbour) continue;
    const { grid } = own;
    const empty = (): Covariance => new Covariance(study.epochsAt(grid.stepMs), grid.stepMs, study.kernels.fft);
    if (sums.length === 0) sums = [components.map(empty), components.map(empty)];
    triangle ??= new Triangle(study, other, grid);
    for (const [i, c] of components.entries()) {
      const [a, b, ab] = [own, neighbour, link].map(
        (each) => each && smoothedOver(each.cleanedMm[c], grid, smoothSeconds),
      );
      sums[0][i].add(own.cleanedMm[c], neighbour.cleanedMm[c]);
      sums[1][i].add(a!, b);
      triangle.add(i, grid, a!, b!, ab);
    }
  }
  if (!triangle || sums[0][0].count < 3) throw study.noData(window, `${study.rover.name} and ${other} together`);
  study.checkSmoothing(sums[0][0].stepMs);
  if (sums[0][0].stepMs > SECOND_MS) study.notes.add(WHITE_PART_NOTE);
  return [...correlationFigures(study, other, sums[0], sums[1]), ...triangle.figures()];
}
