/**
 * The time that a piece stands for. Fast epochs lie in slots of one day. Slow ones lie on shelves of many days,
 * so that 25 years of daily solutions are a few dozen records. Shelf n has the slot −1 − n, apart from all days.
 */
import { extentOf, intervalOf, seriesWithin, type Series } from '../core/model/series';
import { DAY_MS, MINUTE_MS, dayOf, periodOfDay, type Period } from '../core/basics/time';

const SHELF_DAYS = 256;
/** Closer epochs would make a shelf slow to rewrite whenever their file grows. */
const LEAST_SHELVED_INTERVAL_MS = 25 * MINUTE_MS;

export const isShelf = (slot: number): boolean => slot < 0;

const shelfOf = (day: number): number => -1 - Math.floor(day / SHELF_DAYS);

export const periodOfSlot = (slot: number): Period =>
  isShelf(slot)
    ? { startMs: (-1 - slot) * SHELF_DAYS * DAY_MS, endMs: -slot * SHELF_DAYS * DAY_MS }
    : periodOfDay(slot);

/** The least and the greatest slot that a period touches, among the days and among the shelves. */
export function slotRanges({ startMs, endMs }: Period): [least: number, greatest: number][] {
  const [first, last] = [Math.max(0, dayOf(startMs)), Math.max(0, dayOf(endMs - 1))];
  return [
    [first, last],
    [shelfOf(last), shelfOf(first)],
  ];
}

function* cut(series: Series, slotOf: (day: number) => number): Generator<[slot: number, series: Series]> {
  for (let from = 0; from < series.timeMs.length;) {
    const slot = slotOf(dayOf(series.timeMs[from]));
    const part = seriesWithin(series, periodOfSlot(slot));
    from += part.timeMs.length;
    yield [slot, part];
  }
}

export const byDay = (series: Series): Generator<[day: number, series: Series]> => cut(series, (day) => day);

/** A series cut into the pieces that it is stored in. */
export function* bySlot(series: Series): Generator<[slot: number, series: Series]> {
  for (const [shelf, part] of cut(series, shelfOf)) {
    const { startMs, endMs } = extentOf(part);
    const slow = intervalOf(part.timeMs) >= LEAST_SHELVED_INTERVAL_MS;
    if (slow && dayOf(startMs) < dayOf(endMs - 1)) yield [shelf, part];
    else yield* byDay(part);
  }
}
