/** Numbers and names as messages and pages show them. */

export const whole = (value: number): string => Math.round(value).toLocaleString('en');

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
