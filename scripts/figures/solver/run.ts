// npm run solver -- [pairs] [dark] [map] [lights]: the figures of docs/solver.md and docs/multipath-map.md.
import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { rawScenario } from '../../../src/core/simulation/raw/scenario';
import { listed, printDarkDays, printMoved, printRealPairs } from './accuracy';
import { harmWhereNothingRepeats, printLights, printMapFigures } from './map';
import { PAIRS, readPair, simulatePair, type Pair } from './pairs';
import { hasRtklib } from './rtklib';

const { values, positionals } = parseArgs({
  options: { data: { type: 'string', default: '../shared/data' } },
  allowPositionals: true,
});
const wanted = (part: string): boolean => positionals.length === 0 || positionals.includes(part);
const hasData = existsSync(values.data);
const SEEDS = [1, 2, 3];

function pairsOver(days: number): Map<string, Pair> {
  const simulated = SEEDS.map((seed): [string, Pair] => [`seed ${seed}`, simulatePair(rawScenario({ seed }), days)]);
  return new Map(hasData ? [['sky', readPair(values.data, PAIRS.sky)], ...simulated] : simulated);
}

if (!hasData) console.log(`There is no ${values.data}, so only our simulator is measured.\n`);
if (!hasRtklib) console.log('rnx2rtkp is not installed, so its figures are left out.\n');
if (wanted('pairs') && hasData) {
  printRealPairs(values.data);
  printMoved(values.data);
}
if (wanted('dark')) printDarkDays([1, 2, 3, 4, 5, 6, 7, 8]);
if (wanted('map')) {
  printMapFigures(pairsOver(10));
  const harm = SEEDS.map((seed) => harmWhereNothingRepeats(seed, 10));
  console.log(`Multipath that never repeats, with the map over without: ${listed(harm, 3)}\n`);
}
if (wanted('lights')) await printLights(pairsOver(67));
