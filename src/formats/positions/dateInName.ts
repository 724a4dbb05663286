import { formatDate, DAY_MS, parseIso } from '../../core/basics/time';

const YEAR = '(?<year>19[89]\\d|20[0-7]\\d)';
const MONTH = '(?<month>0[1-9]|1[0-2])';
const DAY = '(?<day>0[1-9]|[12]\\d|3[01])';
const DAY_OF_YEAR = '(?<dayOfYear>00[1-9]|0[1-9]\\d|[12]\\d\\d|3[0-5]\\d|36[0-6])';
/** A clock of hours alone is left to be taken for a sequence number, because it may be one. */
const CLOCK =
  '(?:(?:T\\d\\d|[\\s_.-]?[0-2]\\d(?=[_.:h-]?[0-5]\\d))(?:[_.:hm-]?[0-5]\\d){0,2}|\\d\\d)?(?:Z|_?UTC|_?GPST)?';

/** Dates as file names spell them, each with the time of day that may follow. */
export const DATES_IN_NAMES = [
  `${YEAR}[_.-]?${MONTH}[_.-]?${DAY}${CLOCK}`,
  `${DAY}[_.-]${MONTH}[_.-]${YEAR}${CLOCK}`,
  `(?<![a-z])(?:0[1-9]|1[0-2])[_.-](?:1[3-9]|2\\d|3[01])[_.-]${YEAR}${CLOCK}`,
  `${YEAR}[_.-]?(?:doy|d)?${DAY_OF_YEAR}(?:[a-x](?![a-z\\d])|${CLOCK})`,
  `(?<![a-z])${YEAR}[_.-]${MONTH}`,
].map((pattern) => new RegExp(`(?<!\\d)${pattern}(?!\\d)`, 'gi'));

/** The date in a file's path as YYYY-MM-DD, to offer for a file that holds none; else empty. */
export function dateInName(name: string): string {
  for (const pattern of DATES_IN_NAMES) {
    const { year, month, day, dayOfYear } = [...name.matchAll(pattern)].at(-1)?.groups ?? {};
    const startMs = parseIso(dayOfYear ? `${year}-01-01` : `${year}-${month}-${day}`);
    if (startMs !== undefined) return formatDate(startMs + (Number(dayOfYear ?? 1) - 1) * DAY_MS);
  }
  return '';
}
