/** RINEX's letter for each of u-blox's system numbers, and what to add to its satellite numbers. */
const SYSTEMS: Partial<Record<number, [letter: string, shift: number]>> = {
  0: ['G', 0],
  1: ['S', -100],
  2: ['E', 0],
  3: ['C', 0],
  5: ['J', 0],
  6: ['R', 0],
  7: ['I', 0],
};

/** Older messages number all systems in one range: first, last, system, and what to add. */
const LEGACY_RANGES = [
  [1, 32, 0, 0],
  [33, 64, 3, -27],
  [65, 96, 6, -64],
  [120, 158, 1, 0],
  [159, 163, 3, -158],
  [193, 202, 5, -192],
  [211, 246, 2, -210],
];

/** The RINEX name, such as `G07`; undefined for a satellite that the receiver has not yet identified. */
export function satelliteName(system: number, number: number): string | undefined {
  const known = SYSTEMS[system];
  const shifted = number + (known?.[1] ?? 0);
  return known && shifted >= 1 && shifted <= 99 ? known[0] + String(shifted).padStart(2, '0') : undefined;
}

export function legacySatelliteName(number: number): string | undefined {
  const range = LEGACY_RANGES.find(([first, last]) => number >= first && number <= last);
  return range && satelliteName(range[2], number + range[3]);
}

/** RINEX 3 band and attribute, by system letter and u-blox's signal number. */
export const SIGNAL_CODES: Record<string, Partial<Record<number, string>>> = {
  G: { 0: '1C', 3: '2L', 4: '2S', 6: '5I', 7: '5Q' },
  R: { 0: '1C', 2: '2C' },
  E: { 0: '1C', 1: '1B', 3: '5I', 4: '5Q', 5: '7I', 6: '7Q', 8: '6B', 9: '6C', 10: '6A' },
  C: { 0: '2I', 1: '2I', 2: '7I', 3: '7I', 4: '6I', 10: '6I', 5: '1P', 6: '1D', 7: '5P', 8: '5D' },
  J: { 0: '1C', 1: '1Z', 4: '2S', 5: '2L', 8: '5I', 9: '5Q' },
  I: { 0: '5A' },
  S: { 0: '1C' },
};
