/** Numbers and names as the page shows them. */

export { counted, whole } from '../../formats/positions/words';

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
