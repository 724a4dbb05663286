import { InputError } from '../../../core/basics/errors';
import { MOST_COLUMNS, MOST_LINE_BYTES } from '../../limits';
import { decode } from '../text';

// Local constants compile to immediates in the loops below, and imported ones do not.
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const MINUS = 45;
const ZERO = 48;

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

export type DecimalMark = '.' | ',';

/** The delimiter that stands for any run of spaces and tabs. */
export const BLANKS = SPACE;

/** A cursor over the lines of a text. It marks where the current line's cells lie, and copies nothing. */
export class Rows {
  /** Counted from 1. */
  line = 0;
  /** Of cells, without empty ones at the end. */
  count = 0;
  /** Of cells, with them. */
  fullCount = 0;
  /** Whether the line has a line end. */
  ended = true;
  lineStart = 0;
  lineEnd = 0;
  private readonly marks = new ArrayBuffer(16 * MOST_COLUMNS);
  readonly starts = new Int32Array(this.marks, 0, MOST_COLUMNS);
  readonly ends = new Int32Array(this.marks, 4 * MOST_COLUMNS, MOST_COLUMNS);
  /** Each cell's value if it is spelt like -12.345, and else NaN. */
  readonly numbers = new Float64Array(this.marks, 8 * MOST_COLUMNS);
  /** Cells past this many are left unmarked in a line that is laid out exactly like the one above. */
  neededCells = MOST_COLUMNS;
  private neededBytes = -1;
  private lineBytes = -1;
  private isPartlyMarked = false;
  private readonly markByte: number;
  private at = 0;
  private linesInQuotes = 0;

  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
    readonly delimiter: number,
    readonly mark: DecimalMark = '.',
  ) {
    this.markByte = mark.charCodeAt(0) === delimiter ? -1 : mark.charCodeAt(0);
  }

  /** Moves to the next line that holds a cell. */
  next(): boolean {
    const { bytes } = this;
    while (this.at < bytes.length) {
      let at = this.at;
      // Joined files have a byte-order mark at each joint.
      if (bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) at += 3;
      this.line += 1 + this.linesInQuotes;
      this.linesInQuotes = 0;
      this.lineStart = at;
      const limit = Math.min(bytes.length, at + MOST_LINE_BYTES + 1);
      at = this.lineEnd =
        this.delimiter === BLANKS ? this.splitAtBlanks(at, limit, this.neededCells) : this.splitAtDelimiter(at, limit);
      if (at - this.lineStart > MOST_LINE_BYTES) {
        throw this.error(`the line is longer than the limit of ${MOST_LINE_BYTES} characters.`);
      }
      this.ended = at < bytes.length;
      if (this.ended && bytes[at] === CR && bytes[at + 1] === CR && bytes[at + 2] === LF) at++;
      this.at = at + 1 < bytes.length && bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
      if (this.count > 0) return true;
    }
    return false;
  }

  /** Moves to the line that begins at a byte. Its number is then unknown. */
  moveTo(lineStart: number): void {
    this.at = lineStart;
    this.next();
  }

  text(column: number): string {
    if (column >= this.count) return '';
    return decode(this.bytes.subarray(this.starts[column], this.ends[column])).trim();
  }

  cells(): string[] {
    if (this.isPartlyMarked) this.splitAtBlanks(this.lineStart, this.lineEnd, MOST_COLUMNS);
    const { starts, ends, lineStart } = this;
    const line = decode(this.bytes.subarray(lineStart, this.lineEnd));
    // Decoding the line once is quicker, and marks in bytes fit it where it is plain ASCII.
    const isPlain = !/[^\0-\x7f]/.test(line) && line.length === this.lineEnd - lineStart;
    const cells: string[] = [];
    for (let c = 0; c < this.count; c++)
      cells.push(isPlain ? line.slice(starts[c] - lineStart, ends[c] - lineStart).trim() : this.text(c));
    return cells;
  }

  lineText(): string {
    return decode(this.bytes.subarray(this.lineStart, this.lineEnd)).trim();
  }

  /** Whether the line begins with #, % or //. */
  isComment(): boolean {
    const first = this.bytes[this.starts[0]];
    return first === 35 || first === 37 || (first === 47 && this.bytes[this.starts[0] + 1] === 47);
  }

  error(cause: string): InputError {
    return new InputError(this.name, cause, `line ${this.line}`);
  }

  private splitAtBlanks(at: number, limit: number, neededCells: number): number {
    const { bytes, starts, ends, numbers, lineStart } = this;
    let count = 0;
    let neededBytes = -1;
    this.isPartlyMarked = false;
    while (at < limit) {
      const byte = bytes[at];
      if (byte <= SPACE) {
        if (byte === LF || byte === CR) break;
        at++;
        continue;
      }
      const column = Math.min(count, MOST_COLUMNS - 1);
      const closing = byte === QUOTE ? this.closingQuote(at, limit) : -1;
      starts[column] = closing < 0 ? at : at + 1;
      const numberEnd = this.readNumber(starts[column], limit, column);
      if (closing < 0) for (at = numberEnd; at < limit && bytes[at] > SPACE;) at++;
      else at = closing + 1;
      ends[column] = closing < 0 ? at : closing;
      if (ends[column] !== numberEnd) numbers[column] = NaN;
      count = column + 1;
      if (count !== neededCells) continue;
      neededBytes = at - lineStart;
      const end = lineStart + this.lineBytes;
      if (
        neededBytes === this.neededBytes &&
        end < limit &&
        (bytes[end] === CR || (bytes[end] === LF && bytes[end - 1] !== CR))
      ) {
        this.isPartlyMarked = true;
        return end;
      }
    }
    this.neededBytes = neededBytes;
    this.lineBytes = at - lineStart;
    this.count = this.fullCount = count;
    return at;
  }

  private splitAtDelimiter(at: number, limit: number): number {
    const { bytes, starts, ends, delimiter } = this;
    this.count = 0;
    for (let column = 0; ; column = Math.min(column + 1, MOST_COLUMNS - 1), at++) {
      starts[column] = at;
      at = ends[column] = this.readNumber(at, limit, column);
      const after = at < limit ? bytes[at] : LF;
      if (after !== delimiter && after !== LF && after !== CR) at = this.markOtherCell(starts[column], limit, column);
      if (ends[column] > starts[column]) this.count = column + 1;
      if (at < limit && bytes[at] === delimiter) continue;
      this.fullCount = column + 1;
      return at;
    }
  }

  /** Marks a cell that holds text, quotes or blanks, and gives the place of the delimiter or line end after it. */
  private markOtherCell(at: number, limit: number, column: number): number {
    const { bytes, delimiter } = this;
    while (at < limit && bytes[at] === SPACE) at++;
    const closing = at < limit && bytes[at] === QUOTE ? this.closingQuote(at, limit) : -1;
    let start = closing < 0 ? at : at + 1;
    if (closing >= 0) at = closing;
    while (at < limit && bytes[at] !== delimiter && bytes[at] !== LF && bytes[at] !== CR) at++;
    let end = closing < 0 ? at : closing;
    while (start < end && bytes[start] <= SPACE) start++;
    while (end > start && bytes[end - 1] <= SPACE) end--;
    this.starts[column] = start;
    this.ends[column] = end;
    if (this.readNumber(start, end, column) !== end) this.numbers[column] = NaN;
    return at;
  }

  /** Stores the number that begins at `at`, and gives the place where it ends. */
  private readNumber(at: number, limit: number, column: number): number {
    const { bytes, markByte } = this;
    const negative = at < limit && bytes[at] === MINUS;
    const start = negative ? ++at : at;
    let value = 0;
    let markAt = -1;
    for (; at < limit; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 <= 9) value = value * 10 + digit;
      else if (digit + ZERO === markByte && markAt < 0) markAt = at;
      else break;
    }
    const digits = at - start - (markAt < 0 ? 0 : 1);
    // Up to 15 digits both operands are exact, so the quotient is the correctly rounded number.
    if (digits < 1 || digits >= POWERS_OF_TEN.length) value = NaN;
    else if (markAt >= 0) value /= POWERS_OF_TEN[at - markAt - 1];
    this.numbers[column] = negative ? -value : value;
    return at;
  }

  /** Where the cell that opens with a quote closes, or -1 if the quote is a stray one. */
  private closingQuote(opening: number, limit: number): number {
    const { bytes } = this;
    let lines = 0;
    for (let at = opening + 1; at < limit; at++) {
      if (bytes[at] === LF) lines++;
      if (bytes[at] !== QUOTE) continue;
      const after = at + 1 < bytes.length ? bytes[at + 1] : LF;
      if (after === QUOTE) at++;
      else if (after !== this.delimiter && after > SPACE) return -1;
      else {
        this.linesInQuotes += lines;
        return at;
      }
    }
    return -1;
  }
}
