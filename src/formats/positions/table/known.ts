/** The layouts of programs and services, as their documentation gives them. A new one is one more entry. */
import type { Triple } from '../../../core/basics/triple';
import type { CoordinateKind } from '../../../core/model/positions';
import type { Role, Unit } from '../mapping';

/** A column's place counted from 0, or a pattern for its name in the header. */
export type Place = number | RegExp;
type Columns = Partial<Record<Role, Place>>;

/** Patterns meet lines in which each run of blanks, commas, semicolons and quotes has become one space. */
export interface KnownLayout {
  format: string;
  /** The line that the rows follow, or else what a row is like. */
  header?: RegExp;
  row?: RegExp;
  /** Something more that the top of the file must hold. */
  mark?: RegExp;
  kind: CoordinateKind;
  /** Metres unless given. All times are GPS time. */
  unit?: Unit;
  /** A second form of the time is checked against the first. */
  columns: Columns;
  /** East, north and up offsets, for a file whose whole coordinates do not bear them out. */
  offsets?: Triple<Place>;
  /** Whole metres that belong to east, north and up. */
  wholeMetres?: Triple<number>;
  /** The stated s of east, north and up, and what turns it into millimetres of one sigma. */
  s?: { columns: Triple<Place>; toMm: number };
  /** Judges the numbers in the given columns. */
  fixed?: { columns: Place[]; test: (...values: number[]) => boolean };
  /** A row, as it is written, that holds no solution. */
  unsolved?: RegExp;
  /** Finds the station's name above the rows. */
  station?: RegExp;
  /** Find the latitude, longitude and height that offsets count from, and the north, east and up in mm added to them. */
  origin?: { place: RegExp; shiftMm: RegExp };
  /** Its first row is 0, 0, 0 by definition, and a solution like any other. */
  startsAtZero?: boolean;
  ppp?: boolean;
  /** Why it cannot be used. */
  refusal?: string;
}

const calendarFrom = (first: number): Columns =>
  Object.fromEntries(['year', 'month', 'day', 'hour', 'minute', 'second'].map((role, i) => [role, first + i]));

const NGL_DAY = String.raw`^\S+ \d\d[A-Z]{3}\d\d \d{4}\.\d+ \d{5} \d+ \d`;
const XYZ = { east: /^X$/, north: /^Y$/, up: /^Z$/ };
const PBO_LIKE = {
  kind: 'ecef',
  offsets: [/^dE$/, /^dN$/, /^dU$/i],
  s: { columns: [/^Se$/, /^Sn$/, /^Su$/], toMm: 1000 },
  station: /^\d-character ID ?:? (\S+)/m,
} satisfies Partial<KnownLayout>;

const TRACK_NEU = {
  format: 'GAMIT TRACK',
  header: /^\* ?YY MM DD HR MIN Sec dNorth \+- dEast \+- dHeight/,
  kind: 'local',
  columns: { ...calendarFrom(0), north: 6, east: 8, up: 10 },
} satisfies KnownLayout;
/** TRACK rarely fixes every bias, and the position is as good as fixed once most of them are. */
const mostAreFixed = (biases: number, notFixed: number): boolean => !(2 * notFixed > biases);

const SWIFT = {
  s: { columns: [/^h_accuracy/, /^h_accuracy/, /^v_accuracy/], toMm: 1000 },
  // The low three bits are the mode. The time is empty until the receiver knows the week.
  fixed: { columns: [/^flags$/], test: (flags) => (flags & 7) === 4 },
  unsolved: /^[^,]*,,/,
} satisfies Partial<KnownLayout>;

const PRIDE = { format: 'PRIDE PPP-AR', unsolved: /^\d+\s+[\d.]+\s*\*/, ppp: true };

export const KNOWN_LAYOUTS: KnownLayout[] = [
  {
    format: 'NGL tenv3',
    row: new RegExp(String.raw`${NGL_DAY} -?\d+\.\d( -?\d+ -?\d+\.\d+){3}( \S+){7}`, 'i'),
    kind: 'local',
    columns: { station: 0, decimalYear: 2, mjd: 3, east: 8, north: 10, up: 12 },
    wholeMetres: [7, 9, 11],
    s: { columns: [14, 15, 16], toMm: 1000 },
    ppp: true,
  },
  {
    format: 'NGL tenv',
    row: new RegExp(String.raw`${NGL_DAY}( -?\d+\.\d+){10}$`, 'i'),
    kind: 'local',
    columns: { station: 0, decimalYear: 2, mjd: 3, east: 6, north: 7, up: 8 },
    s: { columns: [10, 11, 12], toMm: 1000 },
    startsAtZero: true,
    ppp: true,
  },
  {
    format: 'NGL kenv',
    row: /^\S+ -?\d{6,10} \d{5} \d{4} \d\d? \d\d? \d{1,3} \d{1,5}( -?\d+\.\d+){9}$/,
    kind: 'local',
    columns: { station: 0, mjd: 2, year: 3, month: 4, day: 5, second: 7, east: 8, north: 9, up: 10 },
    s: { columns: [14, 15, 16], toMm: 1000 },
    ppp: true,
  },
  {
    format: 'JPL series',
    row: /^(19|20)\d\d\.\d+( -?\d+\.\d+){10} (19|20)\d\d( \d\d?){4} [\d.]+$/,
    kind: 'local',
    columns: { decimalYear: 0, east: 1, north: 2, up: 3, ...calendarFrom(11) },
    s: { columns: [4, 5, 6], toMm: 1000 },
    startsAtZero: true,
    ppp: true,
  },
  {
    ...PBO_LIKE,
    format: 'PBO pos',
    header: /^\* ?YYYYMMDD HHMMSS J+\.J+ /,
    columns: { date: 0, packedClock: 1, mjd: 2, ...XYZ },
  },
  {
    ...PBO_LIKE,
    format: 'Ginan POS',
    header: /^\* ?YYYY-MM-DDTHH:MM:SS\S* YYYY\.Y+ /,
    columns: { stamp: 0, decimalYear: 1, ...XYZ },
    ppp: true,
  },
  {
    format: 'PBO CSV',
    header: /^Date North \(mm\) East \(mm\) Vertical \(mm\) North Std\. Deviation \(mm\) East Std/i,
    row: /^\d{4}[-/]\d\d?[-/]\d\d? /,
    kind: 'local',
    unit: 'mm',
    columns: { date: 0, north: 1, east: 2, up: 3 },
    s: { columns: [5, 4, 6], toMm: 1 },
    station: PBO_LIKE.station,
    origin: {
      place: /^Reference position (\S+) North Latitude (\S+) East Longitude (\S+) meters/m,
      shiftMm: /^Offset from source file (\S+) mm North (\S+) mm East (\S+) mm Vertical/m,
    },
    startsAtZero: true,
  },
  {
    ...PRIDE,
    header: /^\* ?Mjd Sod X Y Z Latitude Longitude Height/i,
    kind: 'geographic',
    columns: { mjd: 0, second: 1, north: 5, east: 6, up: 7 },
    station: /^(\S+) STATION$/m,
  },
  {
    ...PRIDE,
    header: /^END OF HEADER$/,
    mark: /^Kinematic Trajectory /m,
    kind: 'ecef',
    columns: { mjd: 0, second: 1, east: 2, north: 3, up: 4 },
    station: /^Kinematic Trajectory (\S+) COMMENT/m,
  },
  {
    ...TRACK_NEU,
    mark: /^\* \(mm\) \(mm\) \(mm\)/m,
    unit: 'mm',
    s: { columns: [9, 7, 11], toMm: 1 },
    fixed: { columns: [18, 19], test: mostAreFixed },
  },
  { ...TRACK_NEU, s: { columns: [9, 7, 11], toMm: 1000 }, fixed: { columns: [18, 19], test: mostAreFixed } },
  {
    format: 'GAMIT TRACK',
    header: /^\* ?YY DOY Seconds Latitude Longitude Height SigN SigE SigH/,
    kind: 'geographic',
    columns: { year: 0, dayOfYear: 1, second: 2, north: 3, east: 4, up: 5 },
    s: { columns: [7, 6, 8], toMm: 10 },
    fixed: { columns: [15, 16], test: mostAreFixed },
  },
  {
    ...TRACK_NEU,
    header: /^\* ?YY MM DD HR MIN Sec dX \+- dY \+- dZ/,
    refusal: 'TRACK’s XYZ output does not say where on earth it lies, so up is unknown. Use its NEU or GEOD output.',
  },
  {
    format: 'CSRS-PPP CSV',
    header: /^latitude_decimal_degree longitude_decimal_degree .*decimal_hour day_of_year year/i,
    kind: 'geographic',
    columns: { north: 0, east: 1, up: 2, decimalHour: /^decimal_hour$/i, dayOfYear: /^day_of_year$/i, year: /^year$/i },
    s: { columns: [/^SDLON_95/, /^SDLAT_95/, /^SDHGT_95/], toMm: 1000 / 1.96 },
    ppp: true,
  },
  {
    ...SWIFT,
    format: 'Swift baseline log',
    header: /^pc_time gps_time tow\(m?sec\) north\(meters\) east\(meters\) down\(meters\) .*flags/,
    kind: 'local',
    columns: { stamp: 1, north: 3, east: 4, down: 5 },
  },
  {
    ...SWIFT,
    format: 'Swift position log',
    header: /^pc_time gps_time tow\(m?sec\) latitude\(degrees\) longitude\(degrees\) altitude\(meters\) .*flags/,
    kind: 'geographic',
    columns: { stamp: 1, north: 3, east: 4, up: 5 },
  },
  {
    format: 'Net_Diff',
    header: /^Epoch GPST\(yyyymmddhhmmss\) N Error\/m E Error\/m U Error\/m Pos Error\/m Q /,
    kind: 'local',
    columns: { ...calendarFrom(1), north: 7, east: 8, up: 9, quality: 11 },
  },
];
