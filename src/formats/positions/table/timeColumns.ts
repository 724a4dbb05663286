import type { Role } from '../mapping';
import { isWeek } from './header';
import type { Name } from './names';
import type { Column } from './sample';

export type Places = Partial<Record<Role, number>>;

const DATES: Role[][] = [['date'], ['year', 'month', 'day'], ['year', 'dayOfYear'], ['mjd'], ['serial']];
const CLOCKS: Role[][] = [['clock'], ['hour', 'minute', 'second'], ['hour', 'minute'], ['second']];
const WHOLES: Role[][] = [['week', 'secondOfWeek'], ['week', 'msOfWeek'], ['stamp'], ['gpsSeconds'], ['unix']];

/** The sets of roles that give a time, best first. Those without a date come last. */
const TIME_FORMS: Role[][] = [
  ...WHOLES,
  ...DATES.flatMap((date) => CLOCKS.map((clock) => [...date, ...clock])),
  ...DATES,
  ...CLOCKS,
];

export const timeFormOf = (roles: (Role | undefined)[]): Role[] | undefined =>
  TIME_FORMS.find((form) => form.every((role) => roles.includes(role)));

export const lacksDate = (form: Role[]): boolean => CLOCKS.includes(form);
export const lacksClock = (form: Role[]): boolean => DATES.includes(form);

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
];

const within = ({ typical }: Column, least: number, most: number): boolean => typical >= least && typical < most;

/** What the size of a bare number suggests. */
function roleBySize(column: Column): Role | undefined {
  if (within(column, 6e8, 4e9) || within(column, 6e11, 4e12)) return 'unix';
  // Seconds of the day can be as large as day numbers, but advance by a tenth or more.
  const step = Math.abs(column.values.at(-1)! - column.values[0]) / (column.values.length - 1);
  if (step < 0.05 && within(column, 32_874, 80_000)) return column.typical < 50_000 ? 'serial' : 'mjd';
  return within(column, 0, 86_401) ? 'second' : undefined;
}

export interface TimeColumns {
  places: Places;
  isSure: boolean;
}

function chosen(roles: (Role | undefined)[], names: Name[], guessed: number[]): TimeColumns {
  const places: Places = {};
  const form = timeFormOf(roles);
  let isSure = form !== undefined;
  for (const role of form ?? []) {
    const all = roles.flatMap((other, c) => (other === role ? [c] : []));
    const scaled = all.find((c) => names[c]?.scale);
    const place = (places[role] = scaled ?? all[0]);
    if ((all.length > 1 && scaled === undefined) || guessed.includes(place)) isSure = false;
  }
  return { places, isSure };
}

const stampRoleOf = ({ content }: Column): Role | undefined =>
  content === 'number' || content === 'text' ? undefined : content;

export function timeColumnsByName(names: Name[], columns: Column[]): TimeColumns {
  const has = (meaning: Name['meaning']): boolean => names.some((name) => name.meaning === meaning);
  const guessed: number[] = [];
  const roles = columns.map((column, c): Role | undefined => {
    const { meaning, scale, text } = names[c] ?? {};
    if (stampRoleOf(column)) return meaning === 'time' || column.values.length === 0 ? stampRoleOf(column) : undefined;
    if (meaning !== 'time' && !NAMED.includes(meaning as Role)) return undefined;
    if (meaning === 'time' || meaning === 'second') {
      if (has('week') && !has('minute')) return has('secondOfWeek') ? undefined : 'secondOfWeek';
      if (scale === 'gps' && within(column, 3e8, 4e9)) return 'gpsSeconds';
    }
    if (meaning === 'day' && !has('month')) return 'dayOfYear';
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
  const first = columns.findIndex(({ content }) => content === 'number');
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
