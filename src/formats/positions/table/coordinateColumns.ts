import { geographicFromEcef } from '../../../core/basics/geodesy';
import type { CoordinateKind } from '../../../core/model/positions';
import { median } from '../../../core/statistics/median';
import { triple } from '../../../core/basics/triple';
import { quoted } from '../../../core/basics/words';
import { compareCoordinates } from './agreement';
import type { Meaning, Name } from './names';
import type { Column } from './sample';
import type { Places } from './timeColumns';

export interface CoordinateColumns {
  places: Places;
  kind: CoordinateKind;
  isSure: boolean;
  /** Which of two sets in the table this is, or why that is in doubt. */
  choice?: string;
}

const SEXAGESIMAL = ['latitudeMinutes', 'latitudeSeconds', 'longitudeMinutes', 'longitudeSeconds'] as const;

/** A northing and a low height can also give the earth's radius, so Z must be larger than any height. */
function isOnEarth(xyz: Column[]): boolean {
  const heightM = geographicFromEcef(triple((c) => xyz[c].typical))[2];
  return heightM > -1000 && heightM < 20_000 && Math.abs(xyz[2].typical) > 9000;
}

const isNorthing = ({ typical }: Column): boolean => typical > 1e6 && typical < 1e7;
/** With or without the UTM zone in front. */
const isEasting = ({ typical }: Column): boolean =>
  (typical > 1e5 && typical < 1e6) || (typical > 1e7 && typical < 61e6);

const areDegrees = (latitude: Column, longitude: Column): boolean =>
  Math.abs(latitude.typical) <= 90 &&
  Math.abs(longitude.typical) <= 360 &&
  Math.min(latitude.decimals, longitude.decimals) >= 7;

type Attempt = 'plane' | 'degrees' | 'axes';

function setNamed(names: Name[], columns: Column[], attempt: Attempt): CoordinateColumns | undefined {
  let isSure = true;
  /** A whole word beats a single letter, as `north` does the count `n`. */
  const find = (...meanings: Meaning[]): number | undefined => {
    for (const meaning of meanings) {
      const all = columns.flatMap(({ cells }, c) =>
        names[c]?.meaning === meaning && cells.length > 0 && !/^[NSEW]$/.test(cells[0]) ? [c] : [],
      );
      const worded = all.filter((c) => names[c].text.length > 1);
      let best = worded.length > 0 ? worded : all;
      // The ellipsoidal height goes with latitude and longitude, and the other one with a grid.
      const matching = best.filter((c) => Boolean(names[c].isEllipsoidal) === (attempt === 'degrees'));
      if (meaning === 'height' && matching.length > 0) best = matching;
      if (best.length > 1) isSure = false;
      if (best.length > 0) return best[0];
    }
    return undefined;
  };
  const plane = (): [Places, CoordinateKind] => {
    // Differences beside whole coordinates may be taken from the epoch before.
    const isGrid = find('easting') !== undefined;
    const east = isGrid ? find('easting') : find('east');
    const north = isGrid ? find('northing', 'hoch', 'north') : find('north', 'northing', 'hoch');
    const up = isGrid ? find('height', 'seaHeight', 'up', 'z') : find('up', 'down', 'height', 'seaHeight', 'z', 'hoch');
    const isLarge = east !== undefined && north !== undefined && isEasting(columns[east]) && isNorthing(columns[north]);
    const vertical = names[up ?? -1]?.meaning === 'down' ? { down: up } : { up: up === north ? undefined : up };
    return [{ east, north, ...vertical }, isGrid || isLarge ? 'grid' : 'local'];
  };
  const degrees = (): [Places, CoordinateKind] => {
    const parts = SEXAGESIMAL.flatMap((role) => (find(role) === undefined ? [] : [[role, find(role)]]));
    const places = { north: find('latitude'), east: find('longitude'), up: find('height', 'seaHeight', 'up', 'z') };
    return [{ ...places, ...Object.fromEntries(parts) }, 'geographic'];
  };
  const axes = (): [Places, CoordinateKind] => {
    const [x, y, z] = [find('x'), find('y'), find('z', 'height', 'up')];
    if (x === undefined || y === undefined || z === undefined) return [{}, 'local'];
    if (isOnEarth([x, y, z].map((c) => columns[c]))) return [{ east: x, north: y, up: z }, 'ecef'];
    // Surveyors' x points north and everybody else's east. Only the sizes of UTM coordinates tell.
    if (isNorthing(columns[x]) && isEasting(columns[y])) return [{ east: y, north: x, up: z }, 'grid'];
    const isUtm = isEasting(columns[x]) && isNorthing(columns[y]);
    isSure &&= isUtm;
    return [{ east: x, north: y, up: z }, isUtm ? 'grid' : 'local'];
  };
  const [places, kind] = { plane, degrees, axes }[attempt]();
  const isWhole = places.east !== undefined && places.north !== undefined && (places.up ?? places.down) !== undefined;
  return isWhole ? { places, kind, isSure } : undefined;
}

/**
 * Whole coordinates come before the offsets beside them, whose reference may differ from file to file.
 * With `prefers`, the first set of that kind is taken as it is.
 */
export function coordinateColumnsByName(
  names: Name[],
  columns: Column[],
  prefers?: 'degrees' | 'offsets',
): CoordinateColumns | undefined {
  const setsIn = (names: Name[], attempts: Attempt[]): CoordinateColumns[] =>
    attempts.flatMap((attempt) => setNamed(names, columns, attempt) ?? []);
  const [first] = setsIn(names, prefers === 'degrees' ? ['degrees', 'plane', 'axes'] : ['plane', 'degrees', 'axes']);
  if (!first || prefers || first.kind === 'grid') return first;
  const wholeNames = names.map((name) => (name.isOffset ? { text: '' } : name));
  const whole = setsIn(wholeNames, ['axes', 'degrees', 'plane']).find(
    ({ kind, places }) =>
      (first.kind === 'local' ? kind !== 'local' : kind === 'ecef') &&
      places.east !== first.places.east &&
      places.up !== first.places.up,
  );
  if (!whole) return first;
  const [wholeText, firstText] = [whole, first].map(({ places }) =>
    [places.east, places.north, places.up ?? places.down].map((c) => quoted(names[c!].text)).join(', '),
  );
  const verdict = compareCoordinates(columns, whole, first);
  if (verdict === 'nominal')
    return { ...first, choice: `${firstText} are used, because ${wholeText} are coarse or never change.` };
  if (verdict === 'agree' || (verdict === 'unknown' && first.kind !== 'local'))
    return { ...whole, choice: `${wholeText} are used, and not ${firstText}.` };
  const why = verdict === 'differ' ? 'do not move alike' : 'both give a position';
  return { ...whole, isSure: false, choice: `${wholeText} and ${firstText} ${why}.` };
}

const isWholeUpTo = (column: Column | undefined, most: number): boolean =>
  column !== undefined && column.decimals === 0 && Math.abs(column.typical) <= most;

/** The first numbers from column `from` on. A plane's kind is left to the caller, who knows the format. */
export function coordinateColumnsByContent(
  columns: Column[],
  from: number,
  planeKind: CoordinateKind,
): CoordinateColumns | undefined {
  const numeric = columns.flatMap(({ content, values }, c) =>
    c >= from && content !== 'text' && values.length > 0 ? [c] : [],
  );
  const [a, b, c, d, e, f, g] = numeric.map((place) => columns[place]);
  if (
    g &&
    isWholeUpTo(a, 90) &&
    isWholeUpTo(b, 60) &&
    isWholeUpTo(d, 360) &&
    isWholeUpTo(e, 60) &&
    c.decimals > 2 &&
    f.decimals > 2
  ) {
    const [north, latitudeMinutes, latitudeSeconds, east, longitudeMinutes, longitudeSeconds, up] = numeric;
    const places = { north, latitudeMinutes, latitudeSeconds, east, longitudeMinutes, longitudeSeconds, up };
    return { places, kind: 'geographic', isSure: true };
  }
  // Counts of satellites may stand before the coordinates.
  const start = Math.max(
    0,
    numeric.findIndex((place) => columns[place].decimals > 0),
  );
  const [first, second, up] = numeric.slice(Math.max(0, Math.min(start, numeric.length - 3)));
  if (up === undefined) return undefined;
  const three = [first, second, up].map((place) => columns[place]);
  const inOrder = { east: first, north: second, up };
  const northFirst = { north: first, east: second, up };
  if (isOnEarth(three)) return { places: inOrder, kind: 'ecef', isSure: true };
  if (isNorthing(three[0]) && isEasting(three[1])) return { places: northFirst, kind: 'grid', isSure: true };
  if (isEasting(three[0]) && isNorthing(three[1])) return { places: inOrder, kind: 'grid', isSure: true };
  // Degrees need five more decimals than the height to be as fine.
  const finer = Math.min(three[0].decimals, three[1].decimals) > three[2].decimals;
  if (areDegrees(three[0], three[1]))
    return { places: northFirst, kind: 'geographic', isSure: finer || scatterOf(three[0]) < 1e-5 };
  return { places: inOrder, kind: planeKind, isSure: !finer || three[0].decimals <= 4 };
}

/** The median distance from the median. */
export const scatterOf = ({ values, typical }: Column): number =>
  median(values.map((value) => Math.abs(value - typical)));
