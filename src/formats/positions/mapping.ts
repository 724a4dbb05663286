import type { CoordinateKind } from '../../core/model/positions';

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
  hour: 'Hour',
  minute: 'Minute',
  second: 'Second of minute or day',
  mjd: 'Modified Julian date',
  unix: 'Seconds or milliseconds since 1970',
  gpsSeconds: 'Seconds since 6 January 1980',
  serial: 'Spreadsheet day number',
  east: 'East, longitude or ECEF X',
  north: 'North, latitude or ECEF Y',
  up: 'Up, height or ECEF Z',
  latitudeMinutes: 'Minutes of latitude',
  latitudeSeconds: 'Seconds of latitude',
  longitudeMinutes: 'Minutes of longitude',
  longitudeSeconds: 'Seconds of longitude',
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

/** GPS time, UTC, or a fixed offset from UTC such as `+01:00`. */
export type TimeScale = 'gps' | 'utc' | `${'+' | '-'}${string}`;

// prettier-ignore
const OFFSETS = [
  '-12:00', '-11:00', '-10:00', '-09:00', '-08:00', '-07:00', '-06:00', '-05:00', '-04:00', '-03:30', '-03:00',
  '-02:30', '-02:00', '-01:00', '+01:00', '+02:00', '+03:00', '+03:30', '+04:00', '+04:30', '+05:00', '+05:30',
  '+05:45', '+06:00', '+06:30', '+07:00', '+08:00', '+09:00', '+09:30', '+10:00', '+10:30', '+11:00', '+12:00',
  '+13:00', '+14:00',
];

export const TIME_SCALE_LABELS: Record<TimeScale, string> = {
  gps: 'GPS time',
  utc: 'UTC',
  ...Object.fromEntries(OFFSETS.map((offset) => [offset, `UTC${offset}`])),
};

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
  /** Its `columns` are empty where the format fixes them, and then only the date can be chosen. */
  guess: Mapping;
  /** Whether the answer holds for other files of this shape. A date never does. */
  remember: boolean;
}

export type MappingLookup = (shape: string) => Mapping | undefined;
