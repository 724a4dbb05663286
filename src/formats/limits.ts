import { DAYS_PER_YEAR, gpsFromCalendar } from '../core/basics/time';

export const MEGABYTE = 1_000_000;

/** Of one file, plain or unpacked. A day of RTKLIB text at 10 Hz has 125 MB. */
export const MOST_FILE_BYTES = 500 * MEGABYTE;

/** Of a workbook's unpacked parts, which take many times their size in memory. */
export const MOST_WORKBOOK_BYTES = 100 * MEGABYTE;

/** Of a sheet's rows times its columns, empty ones included. */
export const MOST_SHEET_CELLS = 20_000_000;

/** Position files pack by 5 to 40. Up to `SMALL_BYTES` unpacked, any ratio is harmless. */
export const MOST_PACKING_RATIO = 200;
export const SMALL_BYTES = 32 * MEGABYTE;

export const MOST_ARCHIVE_ENTRIES = 50_000;
export const MOST_ARCHIVE_DEPTH = 3;

export const MOST_LINE_BYTES = 10_000;
export const MOST_COLUMNS = 500;

/** A receiver that does not know the date yet writes 1980. */
export const FIRST_YEAR = 1990;
export const LAST_YEAR = 2079;
export const EARLIEST_MS = gpsFromCalendar(Date.UTC(FIRST_YEAR, 0, 1));
export const LATEST_MS = gpsFromCalendar(Date.UTC(LAST_YEAR + 1, 0, 1));

/** From the first epoch of a file or a site to its last. */
export const MOST_SPAN_YEARS = 40;
export const MOST_SPAN_DAYS = Math.ceil(MOST_SPAN_YEARS * DAYS_PER_YEAR);

/** Without any epoch, in a file or a site. A week counter that has rolled over leaves 19.6 years. */
export const MOST_GAP_YEARS = 15;
export const MOST_GAP_DAYS = MOST_GAP_YEARS * DAYS_PER_YEAR;

/** No coordinate on or near the earth is larger, even with a UTM zone in front. */
export const MOST_COORDINATE_M = 1e8;
