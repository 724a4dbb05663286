import { quoted } from '../../../core/basics/words';
import type { Role } from '../mapping';
import {
  coordinateColumnsByContent,
  coordinateColumnsByName,
  scatterOf,
  type CoordinateColumns,
} from './coordinateColumns';
import { isQualityWord } from './fixedCodes';
import type { Header } from './header';
import type { Name } from './names';
import { holdsWa1Types, qualityColumnOf, type QualityColumn } from './quality';
import type { Column, Sample } from './sample';
import { timeColumnsByContent, timeColumnsByName, type Places } from './timeColumns';
import { lacksClock, timeFormOf } from './timeForms';
import { groupsOf, type Group } from './wide';

export interface Recognition {
  /** `RTKLIB`, `Wa1`, `CSRS-PPP`, that of a known layout, or else `Table`. */
  format: string;
  columns: Role[];
  kind: CoordinateColumns['kind'];
  /** Whether the coordinates were known by their names, and not by their place and size. */
  isNamed: boolean;
  /** Why the roles are only a guess. */
  doubts: string[];
  /** What each column could be as a part of the time, whether it is used or not. */
  timeRoles: (Role | undefined)[];
  /** Which of two sets of coordinates is used. */
  choice?: string;
  fixedCodes?: string[];
  hasUnclearCodes?: boolean;
  stations?: string[];
}

const isCount = (column: Column | undefined, most: number): boolean =>
  column !== undefined && column.values.every(Number.isInteger) && column.typical >= 0 && column.typical <= most;

/** After its coordinates RTKLIB writes Q, the number of satellites and six standard deviations. */
const hasRtklibTail = (columns: Column[], q: number): boolean =>
  isCount(columns[q], 7) &&
  isCount(columns[q + 1], 255) &&
  columns.slice(q + 2, q + 8).filter(({ content }) => content === 'number').length === 6;

const lastOf = (places: Places = {}): number => Math.max(-1, ...Object.values(places));

const distinctRows = ({ rows }: Sample, places: number[]): number =>
  new Set(rows.map((cells) => places.map((c) => cells[c]).join())).size;

/** By its name, or as a column of labels that tells rows with the same time apart. */
function stationColumnOf(
  sample: Sample,
  names: Name[],
  time: Places,
  taken: Places,
): { places: Places; doubt?: string } {
  const { columns, rows } = sample;
  const times = Object.values(time);
  const isFree = (c: number): boolean => !Object.values({ ...time, ...taken }).includes(c);
  const repeats = (c: number): boolean => new Set(columns[c].cells).size < columns[c].cells.length;
  const partsTimes = (c: number): boolean => distinctRows(sample, [...times, c]) > 1.5 * distinctRows(sample, times);
  const labels = columns.flatMap(({ content, decimals, cells }, c) =>
    isFree(c) &&
    cells.length > 0 &&
    (content === 'text' || (content === 'number' && (decimals === 0 || names[c]?.meaning === 'station')))
      ? [c]
      : [],
  );
  const named = labels.filter((c) => names[c]?.meaning === 'station' || (names[c]?.meaning === 'id' && repeats(c)));
  // Beside a column for the site, which is the same in every row, there may be one for the point.
  const station =
    named.find((c) => new Set(columns[c].cells).size > 1 && repeats(c)) ??
    named.find((c) => columns[c].content === 'text' || repeats(c) || partsTimes(c)) ??
    named[0];
  if (station !== undefined) {
    // A survey app numbers the shots of one point, too.
    const isNear = [taken.east, taken.north].every((c) => c !== undefined && scatterOf(columns[c]) < 1);
    const mayCount = rows.length > 1 && !repeats(station) && !partsTimes(station) && isNear;
    if (mayCount && columns[station].content === 'number') return { places: {} };
    const doubt = `Each row has another ${quoted(names[station].text)}. It may name stations, or only count the rows.`;
    return { places: { station }, doubt: mayCount ? doubt : undefined };
  }
  const label = labels.find(
    (c) =>
      columns[c].content === 'text' &&
      repeats(c) &&
      names[c]?.text !== 'DIR' &&
      !columns[c].cells.some(isQualityWord) &&
      partsTimes(c),
  );
  if (label === undefined) return { places: {} };
  const name = names[label]?.text ? quoted(names[label].text) : label + 1;
  return {
    places: { station: label },
    doubt: `Column ${name} tells rows of the same time apart. It may name several stations.`,
  };
}

function statedPlacesOf(names: Name[], kind?: CoordinateColumns['kind']): Places {
  const [sEast, sNorth, sUp] = ['sEast', 'sNorth', 'sUp'].map((role) =>
    names.findIndex(({ meaning }) => meaning === role),
  );
  // The s of a latitude may be in degrees.
  const inDegrees = kind === 'geographic' && /lat/i.test(names[sNorth]?.text ?? '') && !names[sNorth].unit;
  return Math.min(sEast, sNorth, sUp) < 0 || inDegrees ? {} : { sEast, sNorth, sUp };
}

/** The roles of a table with columns for each station: those that one station has, given to its like in the others. */
function recogniseWide(sample: Sample, header: Header, groups: Group[], isSure: boolean): Recognition | undefined {
  const model = groups.find(({ names }) => coordinateColumnsByName(names, sample.columns));
  if (!model) return undefined;
  const one = recogniseOne(sample, { ...header, names: model.names }, false);
  const roleOf = new Map(
    one.columns.flatMap((role, c) =>
      model.owns(c) && role !== 'ignore' ? [[model.names[c].meaning, role] as const] : [],
    ),
  );
  const owners = one.columns.map((_, c) => groups.find(({ owns }) => owns(c)));
  return {
    ...one,
    format: 'Table',
    columns: one.columns.map((role, c) =>
      owners[c]
        ? (roleOf.get(owners[c].names[c].meaning) ?? 'ignore')
        : role === 'station' && groups.length > 1
          ? 'ignore'
          : role,
    ),
    stations: owners.map((owner) => owner?.label ?? ''),
    doubts: [...one.doubts, ...(isSure ? [] : ['It is not clear whether each set of columns is a station.'])],
  };
}

/** Finds the columns' roles by their names, and where those fail, by their content. */
export function recognise(sample: Sample, header: Header, prefersOffsets = false): Recognition {
  const { groups, isSure } = groupsOf(sample, header);
  return recogniseWide(sample, header, groups, isSure) ?? recogniseOne(sample, header, prefersOffsets);
}

function recogniseOne(sample: Sample, header: Header, prefersOffsets: boolean): Recognition {
  const { columns } = sample;
  const { names } = header;
  const isCsrs = ['DIR', 'FRAME', 'YEAR-MM-DD'].every((text) => names.some((name) => name.text === text));
  const typeAt = columns.findIndex(holdsWa1Types);
  const byName = coordinateColumnsByName(names, columns, isCsrs ? 'degrees' : prefersOffsets ? 'offsets' : undefined);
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
  const quality: QualityColumn =
    isWa1 || isRtklib ? { places: { quality: isWa1 ? typeAt : q }, isSure: true } : qualityColumnOf(names, sample);

  const roles = Array.from({ length: Math.max(columns.length, names.length) }, (): Role => 'ignore');
  const station = stationColumnOf(sample, names, time.places, { ...quality.places, ...coordinates?.places });
  const places = {
    ...(isKnown || !header.isAligned ? {} : statedPlacesOf(names, coordinates?.kind)),
    ...station.places,
    ...quality.places,
    ...time.places,
    ...coordinates?.places,
  };
  for (const [role, c] of Object.entries(places)) roles[c] = role as Role;

  const form = timeFormOf(roles);
  const isDaily = 2 * distinctRows(sample, Object.values({ ...time.places, ...station.places })) >= sample.rows.length;
  const timeIsSure = time.isSure && (isKnown || time === namedTime) && (!form || !lacksClock(form) || isDaily);
  const doubts = [];
  if (names.length === 0 && !isKnown) doubts.push('The columns have no names.');
  else {
    if (named && !header.isAligned && !isRtklib)
      doubts.push(`The header has ${names.length} names for ${columns.length} columns.`);
    if (!timeIsSure) doubts.push('It is not clear which columns give the time, or how.');
    if (!coordinates?.isSure || !(named || isKnown))
      doubts.push(
        (!coordinates?.isSure && coordinates?.choice) || 'It is not clear which columns are east, north and up.',
      );
    if (station.doubt) doubts.push(station.doubt);
    if (!quality.isSure) doubts.push('It is not clear which quality code marks a fixed solution.');
  }
  return {
    format,
    columns: roles,
    kind: coordinates?.kind ?? 'local',
    isNamed: named !== undefined,
    doubts,
    timeRoles: time.roles,
    choice: coordinates?.isSure ? coordinates.choice : undefined,
    fixedCodes: quality.fixedCodes,
    hasUnclearCodes: !quality.isSure,
  };
}
