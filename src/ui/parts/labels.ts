const LETTER_PIXELS = 7;
const MOST_LETTERS = 24;

/** A long name loses its middle, since names tend to differ at their ends. */
export const shortened = (name: string, most = MOST_LETTERS): string =>
  name.length <= most ? name : `${name.slice(0, Math.ceil(most / 2) - 1)}…${name.slice(-Math.floor(most / 2))}`;

/** The room, in pixels, that a column of these names needs. */
export const roomFor = (names: string[]): number =>
  12 + LETTER_PIXELS * Math.max(...names.map((name) => shortened(name).length));
