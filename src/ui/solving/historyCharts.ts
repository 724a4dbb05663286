import { spanText } from '../../core/basics/words';
import type { History } from '../../core/solver/review/history';
import type { ChartSpec, Line } from '../parts/chart';

export function historyCharts(history: History): { title: string; reading: string; spec: ChartSpec }[] {
  const { startMs, endMs, stepMs, fixedShare, meanSatellites, fewestSatellites, slips, residualMm } = history;
  const step = spanText(stepMs).replace(/^1 /, '');
  const specOf = (yLabel: string, lines: Line[], least = 1): ChartSpec => ({
    x: fixedShare.map((_, k) => startMs + (k + 0.5) * stepMs),
    xScale: 'time',
    xRange: [startMs, endMs],
    yRange: [0, 1.05 * Math.max(least, ...lines.flatMap(({ values }) => Array.from(values, (value) => value || 0)))],
    yLabel,
    lines,
  });
  return [
    {
      title: 'Fixed share',
      reading: `Of the epochs in each ${step}. The line breaks where there are none.`,
      spec: specOf('Fixed (%)', [{ label: 'Fixed', values: fixedShare.map((share) => 100 * share) }], 100),
    },
    {
      title: 'Satellites',
      reading: 'Those that both ends see. With fewer than six, fixes become rare.',
      spec: specOf('Satellites', [
        { label: 'Mean', values: meanSatellites },
        { label: 'Fewest', values: fewestSatellites, width: 1 },
      ]),
    },
    {
      title: 'Slips',
      reading: `Signals that lost count of their wavelengths, in each ${step}. A few do no harm.`,
      spec: specOf('Slips', [{ label: 'Slips', values: slips, style: 'bars', width: 0 }], 4),
    },
    {
      title: 'Residuals',
      reading: 'How far the signals disagree about a fixed position. A few millimetres are usual.',
      spec: specOf('RMS (mm)', [{ label: 'Residuals', values: residualMm }]),
    },
  ];
}
