// Prints our Table 6.15: the demo simulation without its movement, at the dissertation's 1 Hz.
import { evaluateAsPublished, publishedRows, type DissertationFigures } from '../../src/core/evaluation/dissertation';
import { missedAt } from '../../src/core/evaluation/rates';
import { loadKernels } from '../../src/core/kernels';
import { METHODS } from '../../src/core/methods';
import { demoScenario } from '../../src/core/simulation/scenario';
import { printTable, simulatedSeries, subjectOf } from './stations';

const COMPARED = ['original', 'temporal', 'spatial'] as const;

const demo = demoScenario();
const series = simulatedSeries({
  ...demo,
  movements: [],
  intervalSeconds: 1,
  antennas: demo.antennas.slice(0, 2),
  links: [['a4', 'a5']],
});
const figures: DissertationFigures[] = [];
for (const method of COMPARED) {
  const subject = subjectOf(method, method === 'spatial' ? series : [series[0]]);
  figures.push(await evaluateAsPublished(subject, { size: 1, unit: 'sigma', rampMs: 0 }, await loadKernels()));
}
const equalRate: [string, ...number[]] = [
  'Missed at 1 % false alarms (%)',
  ...figures.map(({ curve }) => 100 * missedAt(curve, 0.01)),
];
printTable([
  [`a4, ${demo.days} simulated days, step of 1 σ`, ...COMPARED.map((method) => METHODS[method].label)],
  ...[...publishedRows(figures), equalRate].map(([label, ...values]) => [
    label,
    ...values.map((value) => value.toFixed(1)),
  ]),
]);
