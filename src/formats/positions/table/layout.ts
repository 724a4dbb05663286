import { parseIso } from '../../../core/basics/time';
import { dateInName } from '../dateInName';
import {
  ROLE_LABELS,
  type Mapping,
  type MappingLookup,
  type Question,
  type Role,
  type TimeScale,
  type Unit,
} from '../mapping';
import { NO_DATE, PREVIEW_ROWS, shapeOfOneFile } from '../outcome';
import { scatterOf } from './coordinateColumns';
import { dateOrdersOf, firstDateOf } from './dateOrder';
import { headerOf, type Header } from './header';
import { metresOf } from './numbers';
import { recognise, type Recognition } from './recognise';
import type { Sample } from './sample';
import { stampOf } from './stamp';
import { lacksDate, timeFormOf } from './timeColumns';
import { hasClockTail } from './timeReader';

/** Everything that is needed to read a table's rows. */
export interface Layout {
  sample: Sample;
  header: Header;
  recognition: Recognition;
  mapping: Mapping;
  /** The parts of the mapping that the file leaves open, and that the user has chosen. */
  chosen: (keyof Mapping)[];
}

/** No GNSS position is steady to a tenth of a millimetre, and few scatter by a tenth of a metre. */
const MOST_SCATTER_M = 0.1;

export const lengthRolesOf = ({ kind }: Pick<Mapping, 'kind'>): Role[] =>
  kind === 'geographic' ? ['up'] : ['east', 'north', 'up'];

/** The unit of the lengths that name none, and whether the file settles it. */
function unitOf(sample: Sample, header: Header, { format, kind, columns }: Recognition): [Unit, boolean] {
  const places = lengthRolesOf({ kind })
    .map((role) => columns.indexOf(role))
    .filter((c) => c >= 0);
  const bare = places
    .filter((c) => !header.names[c]?.unit)
    .map((c) => sample.columns[c])
    .filter(({ cells }) => Number.isNaN(metresOf(cells[0] ?? '')));
  if (bare.length === 0) return [header.names[places[0]]?.unit ?? 'm', true];
  if (header.unit) return [header.unit, true];
  if (format !== 'Table' || kind === 'geographic' || kind === 'ecef') return ['m', true];
  const scatter = Math.max(...bare.map(scatterOf));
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
  if (!Number.isNaN(zoneMs) || (tail && hasClockTail(sample, last) && !/^[ap]m$/i.test(tail))) return 'each stamp';
  const named = places.map((c) => header.names[c]?.scale).findLast(Boolean);
  if (form[0] === 'week' || form[0] === 'gpsSeconds') return named ?? 'gps';
  return named ?? (form[0] === 'unix' ? 'utc' : header.scale);
}

function faultsIn({ columns, date }: Mapping): string[] {
  const faults = (['east', 'north', 'up'] as const)
    .filter((role) => !columns.includes(role))
    .map((role) => `No column is “${ROLE_LABELS[role]}”.`);
  const twice = columns.find((role, c) => role !== 'ignore' && columns.indexOf(role) !== c);
  if (twice) faults.push(`Two columns are “${ROLE_LABELS[twice]}”.`);
  const form = timeFormOf(columns);
  if (!form) faults.push('The columns do not make up a date and a time.');
  else if (lacksDate(form) && parseIso(date ?? '') === undefined) faults.push(NO_DATE);
  return faults;
}

const isUndated = ({ columns }: Pick<Mapping, 'columns'>): boolean => lacksDate(timeFormOf(columns) ?? []);

/** How to read a table: from the file alone, from an answer that fills in what it leaves open, or not without one. */
export function layoutOf(sample: Sample, mappingFor: MappingLookup): Layout | Question {
  const header = headerOf(sample);
  const recognition = recognise(sample, header);
  const { columns, kind, format, doubts } = recognition;
  const [unit, unitIsSure] = unitOf(sample, header, recognition);
  const scale = statedScaleOf(sample, header, columns);
  const guess: Mapping = {
    columns,
    kind,
    unit,
    timeScale: scale === 'each stamp' ? 'utc' : (scale ?? 'gps'),
    dateOrder: 'dmy',
  };
  const orders = dateOrdersOf(sample, guess);
  guess.dateOrder = orders[0] ?? 'dmy';

  const reasons = new Map<keyof Mapping, string>();
  if (doubts.length > 0) reasons.set('columns', doubts.join(' '));
  if (!unitIsSure) reasons.set('unit', 'The file does not say whether its coordinates are metres or millimetres.');
  if (!scale && format === 'Table')
    reasons.set('timeScale', 'The file does not say whether its times are GPS time, UTC or local time.');
  if (orders.length > 1) reasons.set('dateOrder', 'The dates can be read with the day or with the month first.');
  if (isUndated(guess)) reasons.set('date', NO_DATE);
  const chosen = [...reasons.keys()];
  if (chosen.length === 0 && faultsIn(guess).length === 0)
    return { sample, header, recognition, mapping: guess, chosen };

  // What the file does say is part of its shape, so an answer never reaches a file that says otherwise.
  // The date order is not, because it shows in some files of a series only; the way of writing dates is.
  const names = columns.map((_, c) => header.names[c]?.text ?? '');
  const dateSeparator = orders.length > 0 && /\D/.exec(firstDateOf(sample, columns))?.[0];
  const said = [
    names.map((name) => name.toLowerCase()),
    columns,
    kind,
    unitIsSure ? unit : `${unit}?`,
    scale ?? '?',
    dateSeparator,
  ];
  const shared = JSON.stringify(said);
  const shape = isUndated(guess) ? shapeOfOneFile(sample.name, sample.bytes) : shared;
  const answer = mappingFor(shape);
  const preview = {
    header: names.map((name, c) => name || `Column ${c + 1}`),
    rows: sample.rows.slice(0, PREVIEW_ROWS),
  };
  const ask = (mapping: Mapping, why: string[], key: string): Question => ({
    shape: key,
    reasons: why,
    open: isUndated(mapping) ? [...new Set([...chosen, 'date' as const])] : chosen,
    ...preview,
    guess: isUndated(mapping) ? { ...mapping, date: mapping.date || dateInName(sample.name) } : mapping,
    remember: key === shared,
  });
  if (!answer) return ask(guess, chosen.length > 0 ? [...reasons.values()] : faultsIn(guess), shape);

  let [mapping, key] = [answer, shape];
  if (isUndated(answer) && shape === shared) {
    // The user's own choice of columns has no date, and a remembered one would be another file's.
    key = shapeOfOneFile(sample.name, sample.bytes);
    mapping = mappingFor(key) ?? { ...answer, date: '' };
  }
  if (faultsIn(mapping).length > 0) return ask(mapping, faultsIn(mapping), key);
  const allowed = mapping.columns.join() === columns.join() ? orders : dateOrdersOf(sample, mapping);
  if (allowed.length > 0 && !allowed.includes(mapping.dateOrder)) mapping = { ...mapping, dateOrder: allowed[0] };
  return { sample, header, recognition, mapping, chosen };
}
