// Prints how the calibrated method does against its targets.
// Usage: npm run targets -- [part ...] [folder of reference data]
import { existsSync } from 'node:fs';
import { printBehaviour } from './behaviour';
import { printCycles } from './cycles';
import { printDaily } from './daily';
import { printReds } from './reds';
import { printRoof, printWandering } from './roof';

const PARTS: Record<string, { print(dataDir: string): Promise<void>; needsData?: boolean }> = {
  roof: { print: printRoof },
  wandering: { print: printWandering, needsData: true },
  reds: { print: printReds },
  cycles: { print: printCycles },
  daily: { print: printDaily, needsData: true },
  behaviour: { print: printBehaviour },
};

const names = Object.keys(PARTS);
const words = process.argv.slice(2);
const chosen = words.filter((word) => names.includes(word));
const [folder, ...extra] = words.filter((word) => !names.includes(word));
if (extra.length > 0 || (folder !== undefined && !existsSync(folder))) {
  console.error(
    `“${extra[0] ?? folder}” is neither a part (${names.join(', ')}) nor the one folder of reference data.`,
  );
  process.exit(2);
}

const dataDir = folder ?? '../shared/data';
const hasData = existsSync(dataDir);
if (!hasData) console.log(`There is no ${dataDir}, so only our simulator is measured.\n`);
for (const name of chosen.length > 0 ? chosen : names)
  if (hasData || !PARTS[name].needsData) await PARTS[name].print(dataDir);
