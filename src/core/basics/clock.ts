/** GPS time as people read it: unchanged, or on the wall clock of a time zone. */
import {
  DAY_MS,
  MINUTE_MS,
  SECOND_MS,
  calendarFromGps,
  gpsFromCalendar,
  gpsFromUtc,
  leapSecondsAt,
  parseIso,
  type Period,
} from './time';

export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

const nearest = (ms: number, stepMs: number): number => Math.round(ms / stepMs) * stepMs;

const textOf = (wallMs: number, letters: number): string =>
  new Date(wallMs).toISOString().slice(0, letters).replace('T', ' ');

/** A "wall" value is a clock reading, as `Date.UTC` returns it. The functions that give text can be passed on alone. */
export class Clock {
  /** "GPS time", or the zone's name. */
  readonly label: string;
  readonly #offsets: Intl.DateTimeFormat | undefined;

  constructor(readonly zone?: string) {
    this.label = zone ?? 'GPS time';
    if (zone) this.#offsets = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
  }

  #offsetMs(utcMs: number): number {
    const [, sign, hours, minutes] = /GMT([+−-])(\d+):(\d+)/.exec(this.#offsets?.format(utcMs) ?? '') ?? [];
    return sign ? (sign === '+' ? 1 : -1) * (60 * Number(hours) + Number(minutes)) * MINUTE_MS : 0;
  }

  wallOf(gpsMs: number): number {
    const calendarMs = calendarFromGps(gpsMs);
    if (!this.zone) return calendarMs;
    const utcMs = calendarMs - leapSecondsAt(calendarMs - leapSecondsAt(calendarMs) * SECOND_MS) * SECOND_MS;
    return utcMs + this.#offsetMs(utcMs);
  }

  /** Of an hour that autumn repeats, the first. One that spring skips is read on the old clock. */
  gpsOf(wallMs: number): number {
    if (!this.zone) return gpsFromCalendar(wallMs);
    const [before, after] = [this.#offsetMs(wallMs - DAY_MS), this.#offsetMs(wallMs + DAY_MS)];
    const holds = (offsetMs: number): boolean => this.#offsetMs(wallMs - offsetMs) === offsetMs;
    return gpsFromUtc(wallMs - (holds(before) || !holds(after) ? before : after));
  }

  /** Blocks begin on GPS minutes, some seconds before a zone's. Rounding shows 14:00 for them, and not 13:59. */
  #roundedWallOf(gpsMs: number): number {
    return this.zone ? nearest(this.wallOf(gpsMs), MINUTE_MS) : this.wallOf(gpsMs);
  }

  /** Such as "2014-04-01". */
  readonly date = (gpsMs: number): string => textOf(this.#roundedWallOf(gpsMs), 10);

  /** Such as "2014-04-01 13:30", for where a heading gives the label. */
  readonly minute = (gpsMs: number): string => textOf(this.#roundedWallOf(gpsMs), 16);

  readonly second = (gpsMs: number): string => textOf(this.wallOf(gpsMs), 19);

  /** Such as "2014-04-01 13:30 GPS time". */
  readonly stamp = (gpsMs: number): string => `${this.minute(gpsMs)} ${this.label}`;

  readonly period = ({ startMs, endMs }: Period): string => `${this.minute(startMs)} to ${this.minute(endMs)}`;

  /** What `parse` reads back: to the minute where that is the whole of it. */
  readonly field = (gpsMs: number): string => (gpsMs % MINUTE_MS === 0 ? this.minute(gpsMs) : this.second(gpsMs));

  /** Reads this clock's time. One without seconds means the nearest GPS minute, as `minute` shows it. */
  parse(text: string): number | undefined {
    const read = parseIso(text);
    if (read === undefined) return undefined;
    const gpsMs = this.gpsOf(calendarFromGps(read));
    return /:\d\d:/.test(text) ? gpsMs : nearest(gpsMs, MINUTE_MS);
  }
}

const clocks = new Map<string | undefined, Clock>();

/** A site's clock. A zone that this browser does not know gives GPS time, labelled as such. */
export function clockOf(site?: { timeZone?: string }): Clock {
  const zone = site?.timeZone;
  const clock = clocks.get(zone) ?? new Clock(zone && isTimeZone(zone) ? zone : undefined);
  clocks.set(zone, clock);
  return clock;
}
