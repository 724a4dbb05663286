import type { Role } from '../mapping';
import { coordinateColumnsByContent, coordinateColumnsByName, type CoordinateColumns } from './coordinateColumns';
import type { Header } from './header';
import { holdsWa1Types, isQualityWord, qualityColumnOf } from './quality';
import type { Column, Sample } from './sample';
import { lacksClock, timeColumnsByContent, timeColumnsByName, timeFormOf, type Places } from './timeColumns';

export type Format = 'RTKLIB' | 'Wa1' | 'CSRS-PPP' | 'Table';

export interface Recognition {
  format: Format;
  columns: Role[];
  kind: CoordinateColumns['kind'];
  /** Whether the coordinates were known by their names, and not by their place and size. */
  isNamed: boolean;
  /** Why the roles are only a guess. */
  doubts: string[];
}

const isCount = (column: Column | undefined, most: number): boolean =>
  column !== undefined && column.values.every(Number.isInteger) && column.typical >= 0 && column.typical <= most;

/** After its coordinates RTKLIB writes Q, the number of satellites and six standard deviations. */
const hasRtklibTail = (columns: Column[], q: number): boolean =>
  isCount(columns[q], 7) &&
  isCount(columns[q + 1], 255) &&
  columns.slice(q + 2, q + 8).filter(({ content }) => content === 'number').length === 6;

const lastOf = (places: Places = {}): number => Math.max(-1, ...Object.values(places));

/** By its name, or as a column of words that tells rows with the same time apart. */
function stationColumnOf({ columns, rows }: Sample, { names }: Header, timePlaces: Places): Places {
  const distinctRows = (places: number[]): number =>
    new Set(rows.map((cells) => places.map((c) => cells[c]).join())).size;
  const times = Object.values(timePlaces);
  const station = columns.findIndex(({ cells, content, decimals }, c) => {
    const repeats = new Set(cells).size < cells.length;
    const isName = content === 'text' || (content === 'number' && decimals === 0 && repeats);
    if (names[c]?.meaning === 'station' || (names[c]?.meaning === 'id' && repeats)) return isName;
    const isLabel = content === 'text' && repeats && names[c]?.text !== 'DIR' && !cells.some(isQualityWord);
    return isLabel && distinctRows([...times, c]) > 1.5 * distinctRows(times);
  });
  return station < 0 ? {} : { station };
}

/** Finds the columns' roles by their names, and where those fail, by their content. */
export function recognise(sample: Sample, header: Header): Recognition {
  const { columns } = sample;
  const { names } = header;
  const isCsrs = ['DIR', 'FRAME', 'YEAR-MM-DD'].every((text) => names.some((name) => name.text === text));
  const typeAt = columns.findIndex(holdsWa1Types);
  const byName = coordinateColumnsByName(names, columns, isCsrs);
  const isWa1 = typeAt >= 0 && (names.length === 0 || columns[typeAt].cells.some((cell) => /l\w$|dgnss/i.test(cell)));
  const named = isWa1 && !byName?.isSure ? undefined : byName;

  const namedTime = timeColumnsByName(names, columns);
  const time = lastOf(namedTime.places) >= 0 ? namedTime : timeColumnsByContent(columns);
  const isTime = (c: number): boolean => Object.values(time.places).includes(c);
  const others = columns.map((column, c) => (isTime(c) ? { ...column, values: [] } : column));
  const from = lastOf(time.places) < columns.length - 3 ? lastOf(time.places) + 1 : 0;
  const coordinates = named ?? coordinateColumnsByContent(others, from, isWa1 ? 'grid' : 'local');

  const q = lastOf(coordinates?.places) + 1;
  // Under names that we do not know, such as another unit, the same layout may mean something else.
  const isRtklib = named
    ? names[q]?.text === 'Q' && names[q + 1]?.text === 'ns'
    : !header.isAligned && hasRtklibTail(columns, q);
  const format = isCsrs ? 'CSRS-PPP' : isWa1 ? 'Wa1' : isRtklib ? 'RTKLIB' : 'Table';
  const isKnown = format !== 'Table';
  const quality =
    isWa1 || isRtklib ? { places: { quality: isWa1 ? typeAt : q }, isSure: true } : qualityColumnOf(names, sample);

  const roles = Array.from({ length: Math.max(columns.length, names.length) }, (): Role => 'ignore');
  const places = {
    ...stationColumnOf(sample, header, time.places),
    ...quality.places,
    ...time.places,
    ...coordinates?.places,
  };
  for (const [role, c] of Object.entries(places)) roles[c] = role as Role;

  const form = timeFormOf(roles);
  const day = form && lacksClock(form) ? columns[lastOf(time.places)].cells : [];
  const timeIsSure = time.isSure && (isKnown || time === namedTime) && 2 * new Set(day).size >= day.length;
  const doubts = [];
  if (names.length === 0 && !isKnown) doubts.push('The columns have no names.');
  else {
    if (named && !header.isAligned && !isRtklib)
      doubts.push(`The header has ${names.length} names for ${columns.length} columns.`);
    if (!timeIsSure) doubts.push('It is not clear which columns give the time, or how.');
    if (!coordinates?.isSure || !(named || isKnown))
      doubts.push('It is not clear which columns are east, north and up.');
    if (!quality.isSure) doubts.push('It is not clear which quality code marks a fixed solution.');
  }
  return { format, columns: roles, kind: coordinates?.kind ?? 'local', isNamed: named !== undefined, doubts };
}
