import type { CoordinateKind } from '../../core/model/positions';
import { isZoneName } from './zones';

export const ROLE_LABELS = {
  ignore: 'Not used',
  stamp: 'Date and time',
  date: 'Date',
  clock: 'Time of day',
  week: 'GPS week',
  secondOfWeek: 'Second of week',
  msOfWeek: 'Millisecond of week',
  year: 'Year',
  month: 'Month',
  day: 'Day of month',
  dayOfYear: 'Day of year',
  dayOfWeek: 'Day of GPS week',
  decimalYear: 'Decimal year',
  decimalHour: 'Decimal hour of day',
  packedClock: 'Time of day as HHMMSS',
  hour: 'Hour',
  minute: 'Minute',
  second: 'Second of minute or day',
  mjd: 'Modified Julian date',
  julianDate: 'Julian date',
  unix: 'Seconds or milliseconds since 1970',
  gpsSeconds: 'Seconds since 6 January 1980',
  j2000Seconds: 'Seconds since noon on 1 January 2000',
  serial: 'Spreadsheet day number',
  east: 'East, longitude or ECEF X',
  north: 'North, latitude or ECEF Y',
  up: 'Up, height or ECEF Z',
  down: 'Down',
  latitudeMinutes: 'Minutes of latitude',
  latitudeSeconds: 'Seconds of latitude',
  longitudeMinutes: 'Minutes of longitude',
  longitudeSeconds: 'Seconds of longitude',
  sEast: 'Standard deviation of east',
  sNorth: 'Standard deviation of north',
  sUp: 'Standard deviation of up',
  quality: 'Quality (1 or “fixed” is fixed)',
  nmeaQuality: 'NMEA quality (4 is fixed)',
  station: 'Station name',
} as const;
export type Role = keyof typeof ROLE_LABELS;

export const KIND_LABELS: Record<CoordinateKind, string> = {
  local: 'East, north, up (true north)',
  grid: 'Easting, northing, height (UTM or another grid)',
  geographic: 'Latitude, longitude, height',
  ecef: 'Earth-centred X, Y, Z',
};

export const UNIT_LABELS = { m: 'Metres', cm: 'Centimetres', mm: 'Millimetres', ft: 'Feet' } as const;
export type Unit = keyof typeof UNIT_LABELS;
export const METRES_PER_UNIT: Record<Unit, number> = { m: 1, cm: 0.01, mm: 0.001, ft: 0.3048 };

/** GPS time, UTC, a fixed offset from UTC such as `+01:00`, or a zone with its summer time such as `Europe/Berlin`. */
export type TimeScale = 'gps' | 'utc' | `${'+' | '-'}${string}` | `${string}/${string}`;

// prettier-ignore
const OFFSETS = [
  '-12:00', '-11:00', '-10:00', '-09:30', '-09:00', '-08:00', '-07:00', '-06:00', '-05:00', '-04:00', '-03:30', '-03:00',
  '-02:30', '-02:00', '-01:00', '+01:00', '+02:00', '+03:00', '+03:30', '+04:00', '+04:30', '+05:00', '+05:30',
  '+05:45', '+06:00', '+06:30', '+07:00', '+08:00', '+08:45', '+09:00', '+09:30', '+10:00', '+10:30', '+11:00', '+12:00',
  '+12:45', '+13:00', '+13:45', '+14:00',
];

export const TIME_SCALE_LABELS: Record<TimeScale, string> = {
  gps: 'GPS time',
  utc: 'UTC',
  ...Object.fromEntries(OFFSETS.map((offset) => [offset, `UTC${offset}`])),
};

export const timeScaleLabel = (scale: TimeScale): string =>
  TIME_SCALE_LABELS[scale] ?? (isZoneName(scale) ? `local time in ${scale.replaceAll('_', ' ')}` : `UTC${scale}`);

export const DATE_ORDER_LABELS = { dmy: 'Day, month, year', mdy: 'Month, day, year', ymd: 'Year, month, day' } as const;
export type DateOrder = keyof typeof DATE_ORDER_LABELS;

/** How to read a table. It is plain JSON. */
export interface Mapping {
  /** One role per column. */
  columns: Role[];
  kind: CoordinateKind;
  /** Of the lengths whose header names no unit. */
  unit: Unit;
  /** Of the stamps that carry no zone. */
  timeScale: TimeScale;
  /** Of the dates that do not begin with a four-digit year. */
  dateOrder: DateOrder;
  /** The first epoch's date as YYYY-MM-DD, for a file that holds none. Empty while it is unknown. */
  date?: string;
  /** The cells of the quality column that mean fixed, in place of what its role says. */
  fixedCodes?: string[];
  /** In a table with columns for each station: whose each column is, or empty if it is shared. */
  stations?: string[];
  /** The columns that split the positions, and that the user has been asked about. */
  checked?: number[];
  /** The table holds temperatures, levels or the like, and no positions. */
  influences?: boolean;
}

export interface Question {
  /** The key under which the answer is looked up. */
  shape: string;
  /** Why the file cannot be read without an answer, one sentence each. */
  reasons: string[];
  /** The parts of the mapping that are in doubt. */
  open: (keyof Mapping)[];
  /** One name per column of `rows`. */
  header: string[];
  rows: string[][];
  /** For each column its different cells in the whole file, or none if they are many. */
  codes?: string[][];
  /** Its `columns` are empty where the format fixes them, and then only the date can be chosen. */
  guess: Mapping;
  /** Whether the answer holds for other files of this shape. A date never does. */
  remember: boolean;
}

export type MappingLookup = (shape: string) => Mapping | undefined;
