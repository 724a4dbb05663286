import { InputError } from '../../../core/errors';
import { MOST_COLUMNS, MOST_LINE_BYTES } from '../../limits';
import { decode } from '../text';

// Local constants compile to immediates in the loops below, and imported ones do not.
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;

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
  readonly starts = new Int32Array(MOST_COLUMNS);
  readonly ends = new Int32Array(MOST_COLUMNS);
  private at = 0;
  private linesInQuotes = 0;

  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
    readonly delimiter: number,
  ) {}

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
      at = this.lineEnd = this.delimiter === BLANKS ? this.splitAtBlanks(at, limit) : this.splitAtDelimiter(at, limit);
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

  text(column: number): string {
    if (column >= this.count) return '';
    return decode(this.bytes.subarray(this.starts[column], this.ends[column])).trim();
  }

  cells(): string[] {
    return Array.from({ length: this.count }, (_, column) => this.text(column));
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

  private splitAtBlanks(at: number, limit: number): number {
    const { bytes, starts, ends } = this;
    let count = 0;
    while (at < limit) {
      const byte = bytes[at];
      if (byte <= SPACE) {
        if (byte === LF || byte === CR) break;
        at++;
        continue;
      }
      const closing = byte === QUOTE ? this.closingQuote(at, limit) : -1;
      const start = closing < 0 ? at : at + 1;
      if (closing < 0) while (++at < limit && bytes[at] > SPACE);
      else at = closing + 1;
      if (count === starts.length) continue;
      starts[count] = start;
      ends[count++] = closing < 0 ? at : closing;
    }
    this.count = this.fullCount = count;
    return at;
  }

  private splitAtDelimiter(at: number, limit: number): number {
    const { bytes, starts, ends, delimiter } = this;
    let count = 0;
    for (let column = 0; ; column++, at++) {
      while (at < limit && bytes[at] === SPACE) at++;
      const closing = at < limit && bytes[at] === QUOTE ? this.closingQuote(at, limit) : -1;
      let start = closing < 0 ? at : at + 1;
      if (closing >= 0) at = closing;
      for (; at < limit; at++) {
        const byte = bytes[at];
        if (byte === delimiter || (byte <= CR && (byte === LF || byte === CR))) break;
      }
      let end = closing < 0 ? at : closing;
      while (start < end && bytes[start] <= SPACE) start++;
      while (end > start && bytes[end - 1] <= SPACE) end--;
      if (column < starts.length) {
        starts[column] = start;
        ends[column] = end;
        if (end > start) count = column + 1;
      }
      if (at < limit && bytes[at] === delimiter) continue;
      this.count = count;
      this.fullCount = column + 1;
      return at;
    }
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

/** Gives `interpret` of a column's cell, and calls it only when the cell differs from the one before. */
export function cachedCell<T>(rows: Rows, column: number, interpret: (text: string) => T): () => T {
  const { bytes, starts, ends } = rows;
  let [lastStart, lastLength] = [0, -1];
  let value: T;
  return () => {
    const start = starts[column];
    const length = column < rows.count ? ends[column] - start : 0;
    let same = length === lastLength;
    for (let i = 0; same && i < length; i++) same = bytes[start + i] === bytes[lastStart + i];
    if (!same) {
      value = interpret(rows.text(column));
      [lastStart, lastLength] = [start, length];
    }
    return value;
  };
}
