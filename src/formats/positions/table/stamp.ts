import { HOUR_MS, MINUTE_MS } from '../../../core/basics/time';
import { SCALE_WORDS, clockMsOf, dateMsOf, dateMsOfDayOfYear, zoneOf, type ZoneMs } from '../calendar';
import type { DateOrder } from '../mapping';
import { decode, encode } from '../text';
import { ZONE_HOURS } from '../zones';

const [BLANK, PLUS, COMMA, MINUS, DOT, SLASH, COLON, LETTER_T, LETTER_Z, UNDERSCORE] = new TextEncoder().encode(
  ' +,-./:TZ_',
);
// prettier-ignore
const MONTHS = [
  /^j[aä]n/, /^feb/, /^(m[aä]r|mrz)/, /^apr/, /^ma[iy]$/, /^jun/, /^jul/, /^aug/, /^sep/, /^o[ck]t/, /^nov/, /^de[cz]/,
];
const FILLERS = /^((mon|tue|wed|thu|fri|sat|sun)\w*|st|nd|rd|th|at|uhr)$/;

const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;
/** The number that two digits make, or 100 if they are not digits. */
const pairAt = (bytes: Uint8Array, at: number): number =>
  isDigit(bytes[at]) && isDigit(bytes[at + 1]) ? (bytes[at] - 48) * 10 + bytes[at + 1] - 48 : 100;
const isLetter = (byte: number): boolean => byte >= 128 || ((byte | 32) >= 97 && (byte | 32) <= 122);

/** Reads a date, a time of day or both from bytes, in the spellings of ISO 8601, RTKLIB and spreadsheets. */
export class Stamp {
  /** NaN where the cell has no such part. */
  dateMs = NaN;
  clockMs = NaN;
  zoneMs: ZoneMs = NaN;
  inSecondSixty = false;
  /** Whether it ends in what looks like a zone, but not one that means one thing only. */
  hasUnknownZone = false;
  /** Whether the date's numbers were taken in the given order, for want of a sign of their own. */
  usedOrder = false;
  private readonly parts = new Float64Array(3);
  private partCount = 0;
  private firstDigits = 0;
  private lastDigits = 0;
  private namedMonth = 0;
  private at = 0;
  private end = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly order: DateOrder,
  ) {}

  /** False if the bytes are anything else, or name a day or time that does not exist. */
  read(start: number, end: number): boolean {
    this.dateMs = this.clockMs = this.zoneMs = NaN;
    this.inSecondSixty = this.usedOrder = this.hasUnknownZone = false;
    this.partCount = this.namedMonth = 0;
    if (this.readPlainClock(start, end)) return true;
    if (!this.readMore(start, end)) return false;
    if (this.partCount + this.namedMonth === 0) return this.clockMs >= 0;
    this.dateMs = this.date();
    return !Number.isNaN(this.dateMs);
  }

  /** Takes in a zone, AM or PM that stands in a cell of its own. */
  readMore(start: number, end: number): boolean {
    this.at = start;
    this.end = end;
    while (this.at < end) if (!this.readToken()) return false;
    return true;
  }

  /** A short cut for 23:00:01 and 23:00:01.000, which fill most rows of most files. */
  private readPlainClock(start: number, end: number): boolean {
    const { bytes } = this;
    const hasMs = end - start === 12 && bytes[start + 8] === DOT;
    if (!(hasMs || end - start === 8) || bytes[start + 2] !== COLON || bytes[start + 5] !== COLON) return false;
    const hour = pairAt(bytes, start);
    const minute = pairAt(bytes, start + 3);
    const second = pairAt(bytes, start + 6);
    const ms = !hasMs ? 0 : isDigit(bytes[start + 11]) ? pairAt(bytes, start + 9) * 10 + bytes[start + 11] - 48 : 1000;
    if (hour > 23 || minute > 59 || second > 59 || ms > 999) return false;
    this.clockMs = ((hour * 60 + minute) * 60 + second) * 1000 + ms;
    return true;
  }

  private peek(ahead = 0): number {
    return this.at + ahead < this.end ? this.bytes[this.at + ahead] : 0;
  }

  private digits(most: number): number {
    const { bytes } = this;
    const limit = Math.min(this.end, this.at + most);
    let value = 0;
    let at = this.at;
    for (; at < limit && isDigit(bytes[at]); at++) value = value * 10 + bytes[at] - 48;
    if (at === this.at) return NaN;
    this.at = at;
    return value;
  }

  private readToken(): boolean {
    const byte = this.bytes[this.at];
    if (isDigit(byte)) return this.readNumber();
    if ((byte === PLUS || byte === MINUS) && this.clockMs >= 0) return this.readOffset();
    const single = (byte === LETTER_T || byte === LETTER_Z) && !isLetter(this.peek(1));
    if (isLetter(byte) && !single) return this.readWord();
    if (byte === LETTER_Z) this.zoneMs = 0;
    this.at++;
    const partsDate = byte >= MINUS && byte <= SLASH && this.partCount + this.namedMonth > 0;
    return single || partsDate || byte === BLANK || byte === UNDERSCORE || byte === COMMA;
  }

  private readNumber(): boolean {
    const start = this.at;
    const value = this.digits(8);
    const length = this.at - start;
    const dateIsWhole = this.partCount + Math.sign(this.namedMonth) === 3;
    if (dateIsWhole || this.peek() === COLON) {
      this.at = start;
      return Number.isNaN(this.clockMs) && this.readClock();
    }
    if (length === 8 && this.partCount === 0) {
      this.parts.set([Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100]);
      this.partCount = 3;
      this.firstDigits = 4;
      return true;
    }
    if (this.partCount === 0) this.firstDigits = length;
    this.lastDigits = length;
    this.parts[this.partCount++] = value;
    return length <= 4;
  }

  private readClock(): boolean {
    const hour = this.digits(2);
    const separator = this.peek();
    const separated = separator === COLON || separator === DOT;
    if (separated) this.at++;
    const minute = this.digits(2);
    let second = 0;
    if (separated ? this.peek() === separator : isDigit(this.peek())) {
      if (separated) this.at++;
      second = this.digits(2);
      if (this.peek() === DOT || this.peek() === COMMA) {
        const start = ++this.at;
        const fraction = this.digits(15);
        second += fraction === 0 ? 0 : fraction / 10 ** (this.at - start);
      }
    }
    this.inSecondSixty = second >= 60;
    this.clockMs = clockMsOf(hour, minute, second);
    return this.clockMs >= 0 && !isDigit(this.peek());
  }

  private readOffset(): boolean {
    const sign = this.bytes[this.at++] === MINUS ? -1 : 1;
    const hours = this.digits(2);
    if (this.peek() === COLON) this.at++;
    const minutes = isDigit(this.peek()) ? this.digits(2) : 0;
    this.zoneMs = sign * (hours * HOUR_MS + minutes * MINUTE_MS);
    return hours <= 14 && minutes < 60;
  }

  private readWord(): boolean {
    const start = this.at;
    while (isLetter(this.peek())) this.at++;
    const word = decode(this.bytes.subarray(start, this.at)).trim().toLowerCase();
    if (word === 'am' || word === 'pm') {
      const valid = this.clockMs < 13 * HOUR_MS;
      this.clockMs = (this.clockMs % (12 * HOUR_MS)) + (word === 'pm' ? 12 * HOUR_MS : 0);
      return valid;
    }
    const scale = SCALE_WORDS.get(word);
    if (scale) this.zoneMs = zoneOf(scale);
    if (scale || word === '' || FILLERS.test(word)) return true;
    if (this.clockMs >= 0 && ZONE_HOURS.has(word)) {
      this.zoneMs = ZONE_HOURS.get(word)! * HOUR_MS;
      return true;
    }
    if (this.clockMs >= 0 && /^[a-z]{1,3}[sd]t$/.test(word)) return (this.hasUnknownZone = true);
    if (this.namedMonth > 0 || this.partCount === 3) return false;
    this.namedMonth = MONTHS.findIndex((month) => month.test(word)) + 1;
    return this.namedMonth > 0;
  }

  private date(): number {
    const { parts, namedMonth } = this;
    const yearFirst = this.firstDigits === 4;
    if (this.partCount === 2 && namedMonth > 0) {
      this.usedOrder = !yearFirst && this.lastDigits <= 2;
      return yearFirst || (this.usedOrder && this.order === 'ymd')
        ? dateMsOf(parts[0], namedMonth, parts[1])
        : dateMsOf(parts[1], namedMonth, parts[0]);
    }
    if (this.partCount === 2 && yearFirst && this.lastDigits === 3) return dateMsOfDayOfYear(parts[0], parts[1]);
    if (this.partCount < 3) return NaN;
    this.usedOrder = !yearFirst;
    if (yearFirst || this.order === 'ymd') return dateMsOf(parts[0], parts[1], parts[2]);
    if (this.lastDigits % 2 === 1) return NaN;
    return this.order === 'dmy' ? dateMsOf(parts[2], parts[1], parts[0]) : dateMsOf(parts[2], parts[0], parts[1]);
  }
}

/** What a cell holds when it is read in any order that fits; undefined if it is no stamp. */
export function stampOf(text: string): Stamp | undefined {
  const bytes = encode(text);
  for (const order of ['dmy', 'mdy', 'ymd'] as const) {
    const stamp = new Stamp(bytes, order);
    if (stamp.read(0, bytes.length)) return stamp;
  }
  return undefined;
}

export const isClockTail = (text: string): boolean =>
  /^([ap]m|z|[+-]\d\d:\d\d|\+[01]\d[034][05])$/i.test(text) ||
  (SCALE_WORDS.has(text.toLowerCase()) && text !== 'GPS') ||
  (/^[A-Z]+$/.test(text) && text !== 'WEST' && (ZONE_HOURS.has(text.toLowerCase()) || /^[ABCI]ST$/.test(text)));
