import { MINUTE_MS } from '../../../core/basics/time';
import type { Triple } from '../../../core/basics/triple';
import { median } from '../../../core/statistics/median';
import type { Mapping, MappingLookup, Role, TimeScale, Unit } from '../mapping';
import { NO_DATE, shapeOfOneFile } from '../outcome';
import { scatterOf } from './coordinateColumns';
import { dateOrdersOf, firstDateOf } from './dateOrder';
import { faultsIn, isUndated } from './faults';
import { headerOf, type Header } from './header';
import type { KnownLayout } from './known';
import { metresOf } from './numbers';
import { recognise, type Recognition } from './recognise';
import type { Column, Sample } from './sample';
import { stampOf } from './stamp';
import { lacksClock, timeFormOf } from './timeForms';
import { hasClockTail, intervalIn } from './timeReader';
import { contradictionIn } from './witnesses';

/** A known layout as one file has it. */
export interface Known {
  entry: KnownLayout;
  station?: string;
  fixedColumns?: number[];
  origin?: { place: Triple; shiftMm: Triple };
  warnings: string[];
}

export interface StatedColumns {
  /** East, north and up; or RTKLIB's six for ECEF, which are the signed roots of xx, yy, zz, xy, yz and zx. */
  columns: number[];
  toMm: Triple;
}

/** Everything that is needed to read a table's rows. */
export interface Layout {
  sample: Sample;
  header: Header;
  recognition: Recognition;
  mapping: Mapping;
  /** The parts of the mapping that the file leaves open, and that the user has chosen. */
  chosen: (keyof Mapping)[];
  /** These two are of known layouts only. */
  known?: Known;
  stated?: StatedColumns;
}

/** No GNSS position is steady to a tenth of a millimetre, and few scatter by a tenth of a metre. */
const MOST_SCATTER_M = 0.1;

/** The 18 s between GPS time and UTC are a small part of this interval, and change no block. */
const SLOW_MS = 5 * MINUTE_MS;

export const lengthPlacesOf = ({ kind, columns }: Pick<Mapping, 'kind' | 'columns'>): number[] =>
  columns.flatMap((role, c) =>
    role === 'up' || role === 'down' || (kind !== 'geographic' && (role === 'east' || role === 'north')) ? [c] : [],
  );

/** About the first station's own median, where the table has several. NaN if that has only one row. */
function scatterWithin({ rows }: Sample, column: Column, stationAt: number): number {
  if (stationAt < 0 || scatterOf(column) < MOST_SCATTER_M) return scatterOf(column);
  const values = column.byRow.filter((value, r) => rows[r][stationAt] === rows[0][stationAt] && Number.isFinite(value));
  return values.length > 1 ? scatterOf({ ...column, values, typical: median(values) }) : NaN;
}

/** The unit of the lengths that name none, and whether the file settles it. */
function unitOf(sample: Sample, header: Header, { format, kind, columns }: Recognition): [Unit, boolean] {
  const places = lengthPlacesOf({ kind, columns }).filter((c) => sample.columns[c]?.cells.length > 0);
  const bare = places
    .filter((c) => !header.names[c]?.unit)
    .map((c) => sample.columns[c])
    .filter(({ cells }) => Number.isNaN(metresOf(cells[0] ?? '')));
  if (bare.length === 0) return [header.names[places[0]]?.unit ?? 'm', true];
  if (header.unit) return [header.unit, true];
  if (format !== 'Table' || kind === 'geographic' || kind === 'ecef') return ['m', true];
  const scatter = Math.max(...bare.map((column) => scatterWithin(sample, column, columns.indexOf('station'))));
  const decimals = Math.max(...bare.map((column) => column.decimals));
  const isUtm = kind === 'grid' && bare.some(({ typical }) => typical > 1e6);
  if (decimals >= 3 && (scatter < MOST_SCATTER_M || isUtm)) return ['m', true];
  return [decimals <= 2 || scatter > 5 * MOST_SCATTER_M ? 'mm' : 'm', false];
}

/** The scale that the file itself gives its times. */
export function statedScaleOf(sample: Sample, header: Header, columns: Role[]): TimeScale | 'each stamp' | undefined {
  const form = timeFormOf(columns) ?? [];
  const places = form.map((role) => columns.indexOf(role));
  const last = places.at(-1) ?? -1;
  const zoneMs = stampOf(sample.columns[last]?.cells[0] ?? '')?.zoneMs ?? NaN;
  const tail = form.at(-1) === 'clock' || form[0] === 'stamp' ? sample.columns[last + 1]?.cells[0] : undefined;
  const tailZoneMs = tail && hasClockTail(sample, last) ? stampOf(`12:00 ${tail}`)?.zoneMs : NaN;
  if (!Number.isNaN(zoneMs) || !Number.isNaN(tailZoneMs ?? NaN)) return 'each stamp';
  const named = places.map((c) => header.names[c]?.scale).findLast(Boolean);
  if (form[0] === 'week' || form[0] === 'gpsSeconds' || form[0] === 'j2000Seconds') return named ?? 'gps';
  return named ?? (form[0] === 'unix' ? 'utc' : header.scale);
}

/** Whether the time scale makes no difference worth a question. Local time and an unknown zone always do. */
function isSlow(sample: Sample, { names }: Header, mapping: Mapping): boolean {
  const form = timeFormOf(mapping.columns);
  if (!form) return false;
  const last = mapping.columns.indexOf(form.at(-1)!);
  const { cells = [], content, decimals } = sample.columns[last] ?? {};
  const tail = hasClockTail(sample, last) ? sample.columns[last + 1].cells[0] : '';
  if (stampOf(`${cells[0]} ${tail}`)?.hasUnknownZone) return false;
  if (lacksClock(form) && (content === 'date' || decimals === 0)) return true;
  const isLocal = /[Ll]o[ck]al|LOCAL|[Oo]rts|(^|[^A-Z])[A-Z]{1,3}[SD]T($|[^A-Z])/.test(names[last]?.text ?? '');
  return !isLocal && intervalIn(sample, mapping) >= SLOW_MS;
}

export interface Findings {
  layout: Layout;
  /** The key of the answer, and whether other files may share it. */
  shape: string;
  remember: boolean;
  /** Why the layout is only a guess. With none, it can be read. */
  reasons: string[];
}

/** How to read a table: from the file alone, from an answer that fills in what it leaves open, or not without one. */
export function layoutOf(sample: Sample, mappingFor: MappingLookup, prefersOffsets: boolean): Findings {
  const header = headerOf(sample);
  const recognition = recognise(sample, header, prefersOffsets);
  const { columns, kind, format, timeRoles, fixedCodes, stations } = recognition;
  const [unit, unitIsSure] = unitOf(sample, header, recognition);
  const scale = statedScaleOf(sample, header, columns);
  const guess: Mapping = {
    columns,
    kind,
    unit,
    timeScale: scale === 'each stamp' ? 'utc' : (scale ?? 'gps'),
    dateOrder: 'dmy',
    ...(fixedCodes && { fixedCodes }),
    ...(stations && { stations }),
  };
  const orders = dateOrdersOf(sample, guess, timeRoles);
  guess.dateOrder = orders[0] ?? 'dmy';
  const contradiction = contradictionIn(sample, guess, timeRoles);
  const doubts = [
    ...recognition.doubts,
    ...(contradiction ? [`In line ${contradiction.line}, ${contradiction.cause}`] : []),
  ];

  const reasons = new Map<keyof Mapping, string>();
  if (doubts.length > 0) reasons.set('columns', doubts.join(' '));
  if (!unitIsSure) reasons.set('unit', 'The file does not say whether its coordinates are metres or millimetres.');
  if (!scale && format === 'Table' && !isSlow(sample, header, guess))
    reasons.set('timeScale', 'The file does not say whether its times are GPS time, UTC or local time.');
  if (orders.length > 1) {
    const other = orders.includes('mdy') ? 'month' : 'year';
    reasons.set('dateOrder', `The dates can be read with the day or with the ${other} first.`);
  }
  if (isUndated(guess)) reasons.set('date', NO_DATE);
  const chosen = [...reasons.keys()];

  // What the file does say is part of its shape, so an answer never reaches a file that says otherwise.
  // The date order is not, because it shows in some files of a series only; the way of writing dates is.
  const firstDate = firstDateOf(sample, columns);
  const shared = JSON.stringify([
    columns.map((_, c) => (header.names[c]?.text ?? '').toLowerCase()),
    columns,
    kind,
    unitIsSure ? unit : `${unit}?`,
    scale ?? '?',
    orders.length > 0 && (/^\W*(\d\d?\W*)?\p{L}{3}/u.test(firstDate) ? false : /\D/.exec(firstDate)?.[0]),
  ]);
  let shape = isUndated(guess) ? shapeOfOneFile(sample.name, sample.bytes) : shared;
  const found = (mapping: Mapping, why: string[]): Findings => ({
    layout: { sample, header, recognition, mapping, chosen },
    shape,
    remember: shape === shared,
    reasons: why,
  });
  // An answer also holds where this file would raise no question, so that all files of a series are read alike.
  let mapping = mappingFor(shape);
  if (!mapping) return found(guess, chosen.length > 0 ? [...reasons.values()] : faultsIn(guess));

  if (isUndated(mapping) && shape === shared) {
    // The user's own choice of columns has no date, and a remembered one would be another file's.
    shape = shapeOfOneFile(sample.name, sample.bytes);
    mapping = mappingFor(shape) ?? { ...mapping, date: '' };
  }
  if (faultsIn(mapping).length > 0) return found(mapping, faultsIn(mapping));
  const allowed = mapping.columns.join() === columns.join() ? orders : dateOrdersOf(sample, mapping, timeRoles);
  if (allowed.length > 0 && !allowed.includes(mapping.dateOrder)) mapping = { ...mapping, dateOrder: allowed[0] };
  return found(mapping, []);
}
