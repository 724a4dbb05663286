import { DAY, HOUR, epochs, plainCsv } from '../support/epochs';
import { textFile } from './support';

/** Hourly solutions of a baseline vector, which make a cheap site. */
export const hourlyFile = (name, vectorM, { days = 3, ...options } = {}) =>
  textFile(`${name}.csv`, plainCsv(epochs({ to: days * DAY, interval: HOUR, noiseMm: 1, ...options }), vectorM));

export const nameOf = (i) => `P${String(i + 1).padStart(3, '0')}`;

/** Stations in rows of 20 along an arch. `optionsOf` may give one of them a movement or an end. */
export const archFiles = (count, optionsOf = () => ({})) =>
  Array.from({ length: count }, (_, i) => {
    const [angle, radiusM] = [((i % 20) - 9.5) / 12, 300 - 14 * Math.floor(i / 20)];
    const vectorM = [radiusM * Math.sin(angle), radiusM * Math.cos(angle), 5];
    return hourlyFile(nameOf(i), vectorM, { seed: i + 1, ...optionsOf(nameOf(i)) });
  });

/** Twice as wide as it is tall. */
export const drawing = {
  name: 'drawing.svg',
  mimeType: 'image/svg+xml',
  buffer: Buffer.from(
    '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200"><path d="M0 0H400V200H0z" fill="#cdb"/><path d="M100 100H300" stroke="#000"/></svg>',
  ),
};

export const tile = (page, name) => page.getByRole('link', { name: new RegExp(`^${name} `) });

export const tileNames = (page) => page.locator('.tile strong').allTextContents();

export async function boxOf(locator) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return { x, y, width, height, middleX: x + width / 2, middleY: y + height / 2 };
}
