/** Our solver beside rnx2rtkp, on real pairs and on simulated days. */
import { HOUR_MS, floorTo, DAY_MS } from '../../../src/core/basics/time';
import { norm, triple, type Triple } from '../../../src/core/basics/triple';
import { selectEpochs, type Series } from '../../../src/core/model/series';
import { writeNavigation, writeObservations } from '../../../src/formats/rinex/write';
import { printTable } from '../stations';
import { darkDay } from './dark';
import { countBeyond, errorsOf, meanMm, scatterMm, within } from './fixes';
import { PAIRS, onFirstBand, plainBytes, readPair, solvePair, type Pair } from './pairs';
import { hasRtklib, runRtklib } from './rtklib';

export const listed = (values: number[], digits = 1): string =>
  values.map((value) => value.toFixed(digits)).join(' / ');

const share = (count: number, total: number): string => `${((100 * count) / total).toFixed(1)} %`;

/** RTKLIB's s leaves out its wrong fixes, and ours does not. */
function columnsOf(errors: Series, epochs: number, wrongMm: number, kind: boolean): string[] {
  const sMm = scatterMm(kind ? selectEpochs(errors, within(errors, wrongMm)) : errors);
  return [
    share(errors.timeMs.length, epochs),
    String(countBeyond(errors, wrongMm)),
    `${listed(sMm)}; ${norm(sMm).toFixed(1)}`,
  ];
}

const COLUMNS = ['Fixed', 'Wrong', 's E / N / U; 3D (mm)'];
const THEIRS = hasRtklib ? COLUMNS.map((column) => `RTKLIB: ${column}`) : [];

export function printRealPairs(folder: string): void {
  const rows = [['Pair', 'From the listed vector (mm)', ...COLUMNS, ...THEIRS]];
  const cases = [
    ...(['herstmonceux', 'f9p', 'wettzell', 'geonet', 'canopy'] as const).map((name) => [name, 2] as const),
    ...(['herstmonceux', 'f9p'] as const).map((name) => [name, 1] as const),
  ];
  for (const [name, bands] of cases) {
    const [files, wrongMm] = [PAIRS[name], name === 'canopy' ? 150 : 50];
    const pair = readPair(folder, files);
    const ours = solvePair(bands === 1 ? onFirstBand(pair) : pair);
    const errors = errorsOf(ours, pair.enuM);
    const [base, rover, orbits] = [files.base[0], files.rover[0], files.orbits].map((path) => plainBytes(folder, path));
    const theirs =
      hasRtklib && errorsOf(runRtklib({ base, rover, orbits, baseEcefM: pair.baseEcefM, bands }), pair.enuM);
    rows.push([
      bands === 1 ? `${name}, first band` : name,
      listed(meanMm(errors)),
      ...columnsOf(errors, ours.timeMs.length, wrongMm, false),
      ...(theirs ? columnsOf(theirs, ours.timeMs.length, wrongMm, true) : []),
    ]);
  }
  printTable(rows);
}

/** What was added to the real observations, by the hour of the day. */
export function addedMm(hour: number): Triple {
  return [(hour >= 6 ? 10 : 0) + 50 * Math.max(0, hour - 20), hour >= 15 ? 190 : 0, hour >= 11 ? -25 : 0];
}

/** Per stretch of the day, how far the moved file's solution less the unmoved one's lies from what was added. */
export function movedMisses(folder: string): { hours: [number, number]; missMm: Triple; atOldPlace: number }[] {
  const still = readPair(folder, PAIRS.herstmonceux);
  const dayMs = floorTo(still.base.timeMs[0], DAY_MS);
  const truthM = (timeMs: number): Triple =>
    triple((c) => still.enuM[c] + addedMm((timeMs - dayMs) / HOUR_MS)[c] / 1000);
  const [before, after] = [
    errorsOf(solvePair(still), still.enuM),
    errorsOf(solvePair(readPair(folder, PAIRS.moved)), truthM),
  ];
  return (
    [
      [0, 6],
      [6, 11],
      [11, 15],
      [15.5, 20],
      [20, 24],
    ] as [number, number][]
  ).map((hours) => {
    const period = { startMs: dayMs + hours[0] * HOUR_MS, endMs: dayMs + hours[1] * HOUR_MS };
    const inside = Uint8Array.from(after.timeMs, (timeMs) => Number(timeMs >= period.startMs && timeMs < period.endMs));
    const missMm = triple((c) => meanMm(after, period)[c] - meanMm(before, period)[c]);
    return { hours, missMm, atOldPlace: countBeyond(selectEpochs(after, inside), 50) };
  });
}

export function printMoved(folder: string): void {
  printTable([
    ['herstmonceux-moved, hours', 'Measured less added (mm)', 'Fixes over 5 cm off'],
    ...movedMisses(folder).map(({ hours, missMm, atOldPlace }) => [hours.join(' to '), listed(missMm), atOldPlace]),
  ]);
}

export function asRinex({
  base,
  rover,
  ephemerides,
  baseEcefM,
}: Pair): Record<'base' | 'rover' | 'orbits', Uint8Array> {
  const setup = { roughEcefM: baseEcefM };
  return {
    base: writeObservations(base, setup),
    rover: writeObservations(rover, setup),
    orbits: writeNavigation(ephemerides),
  };
}

export function printDarkDays(seeds: number[]): void {
  const rows = [['Jumps in the dark', 'Epochs', 'Fixed', 'Wrong', ...THEIRS.slice(0, 2)]];
  for (const bands of [2, 1] as const) {
    const totals = [0, 0, 0, 0, 0];
    for (const seed of seeds) {
      const { pair, truthM } = darkDay(seed, bands);
      const solved = [
        solvePair(pair),
        ...(hasRtklib ? [runRtklib({ ...asRinex(pair), baseEcefM: pair.baseEcefM, bands })] : []),
      ];
      const counts = solved
        .map((one) => errorsOf(one, truthM))
        .flatMap((errors) => [errors.timeMs.length, countBeyond(errors, 50)]);
      [solved[0].timeMs.length, ...counts].forEach((count, k) => (totals[k] += count));
    }
    const cells = totals.map((total, k) => (k % 2 === 1 ? share(total, totals[0]) : String(total)));
    rows.push([bands === 1 ? 'GPS L1' : 'GPS L1 and L2', ...cells.slice(0, rows[0].length - 1)]);
  }
  printTable(rows);
}
