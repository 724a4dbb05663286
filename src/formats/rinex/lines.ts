export const [NEWLINE, RETURN, SPACE, MINUS, POINT, ZERO] = [10, 13, 32, 45, 46, 48];

/** No line of RINEX, Hatanaka or ANTEX text that is read as a string is longer. */
const LONGEST_TEXT = 256;

/** Windows PowerShell saves a converter's output as UTF-16. */
export function asSingleBytes(bytes: Uint8Array): Uint8Array {
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark !== 0xfffe && mark !== 0xfeff) return bytes;
  return new TextEncoder().encode(new TextDecoder(mark === 0xfffe ? 'utf-16le' : 'utf-16be').decode(bytes));
}

/** Walks over the lines of a text without making strings of them. */
export class Lines {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The current line, without its line break. */
  start = 0;
  end = 0;
  /** Counted from 1. */
  number = 0;
  private following = 0;
  private readonly lineBreak: number;

  constructor(text: Uint8Array) {
    const bytes = (this.bytes = asSingleBytes(text));
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const opening = bytes.subarray(0, 1024);
    this.lineBreak = opening.includes(RETURN) && !opening.includes(NEWLINE) ? RETURN : NEWLINE;
    if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) this.following = 3;
  }

  /** Whether the text ends in the current line, with no line break. */
  get isUnfinished(): boolean {
    return this.following > this.bytes.length;
  }

  get isLast(): boolean {
    return this.following >= this.bytes.length;
  }

  next(): boolean {
    const { bytes, view, lineBreak, following: start } = this;
    const length = bytes.length;
    if (start >= length) return false;
    let at = start;
    // Four bytes at a time: the test is true if one of them is the line break.
    for (const breaks = Math.imul(lineBreak, 0x01010101); at + 4 <= length; at += 4) {
      const word = view.getInt32(at, true) ^ breaks;
      if ((word - 0x01010101) & ~word & 0x80808080) break;
    }
    while (at < length && bytes[at] !== lineBreak) at++;
    this.following = at + 1;
    while (at > start && bytes[at - 1] === RETURN) at--;
    this.start = start;
    this.end = at;
    this.number++;
    return true;
  }

  /** Makes an earlier line the current one again. */
  returnTo(start: number, number: number): void {
    this.following = start;
    this.number = number - 1;
    this.next();
  }

  /** The next call of `next` gives the current line again. */
  putBack(): void {
    this.following = this.start;
    this.number--;
  }

  /** Padding, or the mark that DOS put at the end of a file. */
  isBlank(): boolean {
    for (let at = this.start; at < this.end; at++) if (this.bytes[at] > SPACE) return false;
    return true;
  }

  /** One letter for each byte, so that columns stay in place. */
  text(): string {
    const line = this.bytes.subarray(this.start, Math.min(this.end, this.start + LONGEST_TEXT));
    return String.fromCharCode.apply(null, line as unknown as number[]);
  }
}

/** A count between spaces. -1 if it is anything else, and `blank` if there is nothing. */
export function countAt(bytes: Uint8Array, from: number, to: number, blank = -1): number {
  while (from < to && bytes[from] === SPACE) from++;
  while (from < to && bytes[to - 1] === SPACE) to--;
  if (from >= to) return blank;
  let value = 0;
  for (; from < to; from++) {
    const digit = bytes[from] - ZERO;
    if (!(digit >= 0 && digit <= 9)) return -1;
    value = 10 * value + digit;
  }
  return value;
}

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** A Fortran real between spaces, with an exponent after D or E if it has one. 0 if blank, NaN if no number. */
export function realAt(bytes: Uint8Array, from: number, to: number): number {
  while (from < to && bytes[from] === SPACE) from++;
  while (from < to && bytes[to - 1] === SPACE) to--;
  if (from >= to) return 0;
  const sign = bytes[from] === MINUS ? -1 : 1;
  if (sign < 0 || bytes[from] === 43) from++;
  let digits = 0;
  let value = 0;
  let point = -1;
  for (; from < to; from++) {
    const digit = bytes[from] - ZERO;
    if (digit >= 0 && digit <= 9) {
      value = 10 * value + digit;
      digits++;
    } else if (bytes[from] === POINT && point < 0) point = digits;
    else break;
  }
  if (digits === 0) return NaN;
  let power = point < 0 ? 0 : point - digits;
  if (from < to) {
    const letter = bytes[from++] | 0x20;
    const isNegative = bytes[from] === MINUS;
    const exponent = countAt(bytes, isNegative || bytes[from] === 43 ? from + 1 : from, to);
    if ((letter !== 100 && letter !== 101) || exponent < 0) return NaN;
    power += isNegative ? -exponent : exponent;
  }
  const scale = Math.abs(power) < POWERS_OF_TEN.length ? POWERS_OF_TEN[Math.abs(power)] : 10 ** Math.abs(power);
  return sign * (power < 0 ? value / scale : value * scale) + 0;
}

/** Nonzero unless each of four bytes is a digit or a space. */
function strays(word: number): number {
  const low = word & 0x0f0f0f0f;
  return ((word & 0xe0e0e0e0) ^ 0x20202020) | (((low + 0x06060606) | ((low + 0x0f0f0f0f) & ~word)) & 0x10101010);
}

/** The number that four digits spell, the first in the lowest byte. A space counts as 0. */
function fourDigits(word: number): number {
  const pairs = (Math.imul(word & 0x0f0f0f0f, 2561) >>> 8) & 0x00ff00ff;
  return Math.imul(pairs, 6553601) >>> 16;
}

export const VALUE_WIDTH = 14;

/** Any field but one of the usual form: blank, negative, cut or damaged. */
function unusualValue({ bytes, end }: Lines, at: number): number {
  if (at + VALUE_WIDTH > end) return countAt(bytes, at, end, 0) === 0 ? 0 : NaN;
  const value = realAt(bytes, at, at + VALUE_WIDTH);
  // With its point elsewhere, a field has lost or gained a digit. Only strengths are sometimes written so.
  return (bytes[at + 10] === POINT && Math.abs(value) < 1e10) || (value >= 0 && value < 100) ? value : NaN;
}

/**
 * Reads an observation's F14.3 field, four digits at a time, into `values[column]`: a returned double would be allocated.
 * False if it is no number.
 */
export function readValue(lines: Lines, at: number, values: Float64Array, column: number): boolean {
  if (at + VALUE_WIDTH <= lines.end) {
    const { view } = lines;
    const first = (view.getUint16(at, true) << 16) | 0x2020;
    const second = view.getInt32(at + 2, true);
    const third = view.getInt32(at + 6, true);
    const last = view.getInt32(at + 10, true);
    const decimals = last ^ (POINT ^ ZERO);
    if ((last & 0xff) === POINT && (strays(first) | strays(second) | strays(third) | strays(decimals)) === 0) {
      const thousandths = fourDigits(third) * 1000 + fourDigits(decimals);
      values[column] = ((fourDigits(first) * 10_000 + fourDigits(second)) * 1e7 + thousandths) / 1000;
      return true;
    }
  }
  return !Number.isNaN((values[column] = unusualValue(lines, at)));
}
