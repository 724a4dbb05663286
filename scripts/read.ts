// Prints what files read as: npx tsx scripts/read.ts [--guess] FILE…
// With --guess, each question is answered with the reader's own guess.
import { openAsBlob } from 'node:fs';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { InputError } from '../src/core/basics/errors';
import { centreOf, frameAround, seriesIn } from '../src/core/model/frame';
import { pick } from '../src/core/model/series';
import type { Positions } from '../src/core/model/positions';
import { median } from '../src/core/statistics/median';
import { mean, standardDeviation } from '../src/core/statistics/moments';
import { formatIso } from '../src/core/basics/time';
import { readEntry, type Reading } from '../src/formats/intake/read';
import { unpack, type Entry } from '../src/formats/intake/unpack';

function figuresOf(positions: Positions): string[] {
  const { kind, timeMs, coordinates, fixed, statedSMm } = positions;
  const fixedCount = fixed.filter(Boolean).length;
  const used = fixedCount > 0 ? fixed : fixed.map(() => 1);
  const { enuMm } = seriesIn(frameAround(kind, centreOf(positions)), positions, true);
  const means = coordinates.map((column, c) =>
    mean(pick(column, used)).toFixed(kind === 'geographic' && c < 2 ? 9 : 4),
  );
  return [
    `${timeMs.length} epochs, ${fixedCount} fixed, ${formatIso(timeMs[0])} to ${formatIso(timeMs.at(-1)!)} GPS time`,
    `mean ${means.join(' ')} (${kind}), s ${enuMm.map((column) => standardDeviation(pick(column, used)).toFixed(2)).join(' ')} mm`,
    ...(statedSMm ? [`stated s ${statedSMm.map((column) => median(column).toFixed(2)).join(' ')} mm`] : []),
  ];
}

function linesOf(reading: Reading): string[] {
  if (reading.kind === 'question')
    return [...reading.question.reasons, `guess: ${JSON.stringify(reading.question.guess)}`];
  if (reading.kind === 'influences') return [[...reading.influences.keys()].join(', '), ...reading.assumptions];
  if (reading.kind !== 'positions' && reading.kind !== 'stations')
    return reading.kind === 'stray' ? [reading.what] : [];
  const parts = reading.kind === 'stations' ? reading.parts : [reading];
  return [
    reading.format,
    ...parts.flatMap(({ station, positions }) => [...(station ? [`station ${station}`] : []), ...figuresOf(positions)]),
    ...new Set(parts.flatMap(({ assumptions }) => assumptions)),
    ...new Set(parts.flatMap(({ warnings }) => warnings.map((warning) => `warning: ${warning}`))),
  ];
}

async function read(entry: Entry, guess: boolean): Promise<Reading> {
  const reading = await readEntry(entry, () => undefined);
  return guess && reading.kind === 'question' ? readEntry(entry, () => reading.question.guess) : reading;
}

const { values, positionals } = parseArgs({
  options: { guess: { type: 'boolean', default: false } },
  allowPositionals: true,
});
for (const path of positionals) {
  for await (const entry of unpack(basename(path), await openAsBlob(path))) {
    try {
      if ('error' in entry) throw entry.error;
      const reading = await read(entry, values.guess);
      console.log([`${entry.name}: ${reading.kind}`, ...linesOf(reading)].join('\n  '));
      if (reading.kind === 'question') process.exitCode = 1;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(error.message);
      process.exitCode = 1;
    }
  }
}
