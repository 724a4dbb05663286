/** The sets of roles that make up a time. */
import type { Role } from '../mapping';

const DATES: Role[][] = [
  ['date'],
  ['year', 'month', 'day'],
  ['year', 'dayOfYear'],
  ['mjd'],
  ['julianDate'],
  ['serial'],
  ['week', 'dayOfWeek'],
];
const CLOCKS: Role[][] = [
  ['clock'],
  ['packedClock'],
  ['hour', 'minute', 'second'],
  ['hour', 'minute'],
  ['second'],
  ['decimalHour'],
  ['hour'],
];
const WHOLES: Role[][] = [
  ['week', 'secondOfWeek'],
  ['week', 'msOfWeek'],
  ['stamp'],
  ['gpsSeconds'],
  ['j2000Seconds'],
  ['unix'],
];

/** Best first. Those without a date come last. */
const TIME_FORMS: Role[][] = [
  ...WHOLES,
  ...DATES.flatMap((date) => CLOCKS.map((clock) => [...date, ...clock])),
  ...DATES,
  ['decimalYear'],
  ...CLOCKS,
];

export const timeFormOf = (roles: (Role | undefined)[]): Role[] | undefined =>
  TIME_FORMS.find((form) => form.every((role) => roles.includes(role)));

export const lacksDate = (form: Role[]): boolean => CLOCKS.includes(form);
export const lacksClock = (form: Role[]): boolean => DATES.includes(form);
