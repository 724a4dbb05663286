/** Numbers and names as messages and pages show them. */
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS, YEAR_MS } from './time';

export const whole = (value: number): string => String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${whole(count)} ${count === 1 ? one : many}`;

/** A piece of the user's text, short enough for a message. */
export const quoted = (text: string): string => `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;

export const fixed = (value: number | undefined, digits = 1): string =>
  value !== undefined && Number.isFinite(value)
    ? value
        .toFixed(digits)
        .replace(/^-(?=[0.]*$)/, '')
        .replace('-', '−')
    : '–';

export const signed = (value: number, digits = 1): string => fixed(value, digits).replace(/^(?=[\d.]*[1-9])/, '+');

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.max(0, Math.floor(Math.log10(bytes) / 3)));
  return `${(bytes / 1000 ** power).toFixed(power > 1 ? 1 : 0)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

const UNITS = [
  ['year', YEAR_MS],
  ['month', 30.44 * DAY_MS],
  ['day', DAY_MS],
  ['hour', HOUR_MS],
  ['minute', MINUTE_MS],
] as const;

/** A length of time in one round unit, such as "15 minutes", "1 day" or "8 years". */
export function spanText(ms: number): string {
  const [unit, unitMs] = UNITS.find(([, size]) => ms >= 2 * size || ms === size) ?? ['second', SECOND_MS];
  return counted(Math.round(ms / unitMs), unit);
}

/** Such as "a4, a5 and 7 more". */
export const namesText = (names: readonly string[], most = 12): string =>
  `${names.slice(0, most).join(', ')}${names.length > most ? ` and ${names.length - most} more` : ''}`;
