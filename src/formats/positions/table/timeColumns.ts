import type { Role } from '../mapping';
import { isWeek } from './header';
import type { Name } from './names';
import type { Column } from './sample';
import { timeFormOf } from './timeForms';

export type Places = Partial<Record<Role, number>>;

const NAMED: Role[] = [
  'week',
  'secondOfWeek',
  'msOfWeek',
  'year',
  'month',
  'day',
  'dayOfYear',
  'hour',
  'minute',
  'second',
  'mjd',
  'unix',
  'julianDate',
  'j2000Seconds',
  'dayOfWeek',
  'decimalYear',
  'decimalHour',
  'packedClock',
];

const within = ({ typical }: Column, least: number, most: number): boolean => typical >= least && typical < most;

/** What the size of a bare number suggests. */
function roleBySize(column: Column): Role | undefined {
  if (within(column, 6e8, 4e9) || within(column, 6e11, 4e12)) return 'unix';
  if (within(column, 2_447_892, 2_480_765) && column.decimals > 0) return 'julianDate';
  if (
    within(column, 1990, 2080) &&
    column.decimals >= 3 &&
    column.values.some((value) => !Number.isInteger(value)) &&
    Math.abs(column.values.at(-1)! - column.values[0]) < 0.1 * column.values.length
  )
    return 'decimalYear';
  // Seconds of the day can be as large as day numbers, but advance by a tenth or more.
  const step = Math.abs(column.values.at(-1)! - column.values[0]) / (column.values.length - 1);
  if (step < 0.05 && within(column, 32_874, 80_000)) return column.typical < 50_000 ? 'serial' : 'mjd';
  return within(column, 0, 86_401) ? 'second' : undefined;
}

export interface TimeColumns {
  places: Places;
  isSure: boolean;
  /** What each column could be, also where another form of the time is used. */
  roles: (Role | undefined)[];
}

function chosen(roles: (Role | undefined)[], names: Name[], guessed: number[]): TimeColumns {
  const places: Places = {};
  const form = timeFormOf(roles);
  let isSure = form !== undefined;
  for (const role of form ?? []) {
    const all = roles.flatMap((other, c) => (other === role ? [c] : []));
    const scaled = all.find((c) => names[c]?.scale);
    const named = all.filter((c) => names[c]?.meaning === 'time');
    const best = scaled ?? (named.length === 1 ? named[0] : undefined);
    const place = (places[role] = best ?? all[0]);
    if ((all.length > 1 && best === undefined) || guessed.includes(place)) isSure = false;
  }
  // An hour without its minute, beside seconds, is a clock of which a part was not understood.
  if (form?.includes('second') && !form.includes('hour') && roles.includes('minute')) isSure = false;
  return { places, isSure, roles };
}

const stampRoleOf = ({ content }: Column): Role | undefined =>
  content === 'number' || content === 'text' ? undefined : content;

export function timeColumnsByName(names: Name[], columns: Column[]): TimeColumns {
  const has = (meaning: Name['meaning']): boolean => names.some((name) => name.meaning === meaning);
  const guessed: number[] = [];
  const roles = columns.map((column, c): Role | undefined => {
    const { meaning, scale, text } = names[c] ?? {};
    if (meaning === 'packedClock' && column.values.length > 0) return meaning;
    if (stampRoleOf(column)) return meaning === 'time' || column.values.length === 0 ? stampRoleOf(column) : undefined;
    if (meaning !== 'time' && !NAMED.includes(meaning as Role)) return undefined;
    if (meaning === 'time' || meaning === 'second') {
      if (has('week') && !has('minute') && !has('dayOfWeek')) return has('secondOfWeek') ? undefined : 'secondOfWeek';
      if (scale === 'gps' && within(column, 3e8, 4e9)) return 'gpsSeconds';
    }
    if (meaning === 'day' && !has('month')) return has('week') && !has('year') ? 'dayOfWeek' : 'dayOfYear';
    if (meaning === 'year' && !column.values.every(Number.isInteger)) return 'decimalYear';
    // MM is the month after a year, and the minute after an hour.
    if (meaning === 'month' && /^mm$/i.test(text) && names[c - 1]?.meaning === 'hour') return 'minute';
    if (meaning !== 'time') return meaning as Role;
    const role = roleBySize(column);
    if (role === 'unix' || (role === 'second' && !/[^a-z]s\W?$/i.test(text))) guessed.push(c);
    return role;
  });
  return chosen(roles, names, guessed);
}

/** Without names: stamps wherever they stand, or else the first numbers that look like a time. */
export function timeColumnsByContent(columns: Column[]): TimeColumns {
  const roles = columns.map(stampRoleOf);
  if (roles.some(Boolean)) return chosen(roles, [], []);
  const countsRows = ({ values }: Column): boolean =>
    values.length > 2 && values[0] <= 1 && values.every((value, i) => value === values[0] + i);
  const isNumbered =
    columns.length > 4 && countsRows(columns[0]) && (within(columns[1], 1990, 2080) || isWeek(columns[1]));
  const first = isNumbered ? 1 : columns.findIndex(({ content }) => content === 'number');
  const [a, b, c, d, e, f] = columns.slice(first);
  const isWhole = (column: Column | undefined, most: number): boolean =>
    column?.decimals === 0 && within(column, 0, most);
  const isYear = isWhole(a, 2080) && a.typical >= 1990;
  let form: (Role | undefined)[] = [a && roleBySize(a)];
  if (isYear && isWhole(b, 13) && isWhole(c, 32) && isWhole(d, 25) && isWhole(e, 60) && f) {
    form = ['year', 'month', 'day', 'hour', 'minute', 'second'];
  } else if (
    isYear &&
    isWhole(b, 367) &&
    new Set(b.values).size <= 2 &&
    new Set(c?.values).size > 2 &&
    c.values.every(Number.isInteger)
  ) {
    form = ['year', 'dayOfYear', 'second'];
  } else if (b && isWeek(a) && within(b, 0, 604_801)) form = ['week', 'secondOfWeek'];
  return chosen([...roles.slice(0, Math.max(0, first)), ...form], [], form.length === 1 ? [first] : []);
}
