import { SECOND_MS, calendarFromGps, gpsFromWeek } from '../../core/basics/time';

export type RinexVersion = '2.11' | '3.04';

const GERMAN_LETTERS: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', Ä: 'Ae', Ö: 'Oe', Ü: 'Ue', ß: 'ss' };

/** RINEX counts columns in ASCII bytes, so no other letter and no line break may get into it. */
export const ascii = (text: string): string =>
  text
    .replace(/[äöüÄÖÜß]/g, (letter) => GERMAN_LETTERS[letter])
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/gu, '_');

export const textField = (text: string, width: number): string => ascii(text).slice(0, width).padEnd(width);

export const integerField = (value: number, width: number): string => String(value).padStart(width);

export const realField = (value: number, width: number, decimals: number): string =>
  value.toFixed(decimals).padStart(width);

export const headerLine = (content: string, label: string): string => `${textField(content, 60)}${label.padEnd(20)}\n`;

export function inGroups<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/** A list that runs on over further lines, each indented as far as `lead` is long. */
export const headerList = (lead: string, items: readonly string[], perLine: number, label: string): string =>
  (items.length > 0 ? inGroups(items, perLine) : [[]])
    .map((group, line) => headerLine((line === 0 ? lead : ' '.repeat(lead.length)) + group.join(''), label))
    .join('');

export function openingLines(version: RinexVersion, type: string, system: string, createdAt: Date): string {
  const stamp = createdAt.toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', ' ');
  return (
    headerLine(version.padStart(9).padEnd(20) + type.padEnd(20) + system, 'RINEX VERSION / TYPE') +
    headerLine(`${'Stillpoint'.padEnd(40)}${stamp} UTC`, 'PGM / RUN BY / DATE')
  );
}

export interface Stamp {
  /** Year, month, day, hour and minute. */
  calendar: number[];
  second: number;
}

/** Rounds to RINEX's 0.1 µs before it splits the time, so that no second reads 60. */
export function stampOf(week: number, towSeconds: number): Stamp {
  const ticks = Math.round(towSeconds * 1e7);
  const minute = Math.floor(ticks / 60e7);
  const date = new Date(calendarFromGps(gpsFromWeek(week, 0) + minute * 60 * SECOND_MS));
  return {
    calendar: [
      date.getUTCFullYear(),
      date.getUTCMonth() + 1,
      date.getUTCDate(),
      date.getUTCHours(),
      date.getUTCMinutes(),
    ],
    second: (ticks - minute * 60e7) / 1e7,
  };
}

export const twoDigits = (value: number): string => String(value % 100).padStart(2, '0');

/** The date, hour and minute that open a record, each after a space. */
export const calendarFields = (version: RinexVersion, [year, ...rest]: number[]): string =>
  version === '2.11'
    ? ` ${twoDigits(year)}${rest.map((value) => integerField(value, 3)).join('')}`
    : ` ${year} ${rest.map(twoDigits).join(' ')}`;
