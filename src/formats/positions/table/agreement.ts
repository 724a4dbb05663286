/** Checks two sets of coordinates in one table against each other. */
import { ecefFromGeographic } from '../../../core/basics/geodesy';
import { distance, type Triple } from '../../../core/basics/triple';
import type { CoordinateKind } from '../../../core/model/positions';
import { median } from '../../../core/statistics/median';
import { METRES_PER_DEGREE } from '../resolution';
import type { Column } from './sample';
import type { Places } from './timeColumns';

interface Coordinates {
  places: Places;
  kind: CoordinateKind;
}

/** Whole coordinates that are written more coarsely than this only say roughly where the station is. */
const COARSEST_M = 0.0012;
/** Of the usual move from row to row. Rounding stays below it, and unrelated noise reaches about half. */
const MOST_MISFIT = 0.15;

function stepM(columns: Column[], { places, kind }: Coordinates): number {
  const step = (place = -1): number => 10 ** -(columns[place]?.decimals ?? 0);
  if (kind !== 'geographic') return Math.max(step(places.east), step(places.north));
  const { north, latitudeMinutes: minutes, latitudeSeconds: seconds } = places;
  return METRES_PER_DEGREE * (seconds ? step(seconds) / 3600 : minutes ? step(minutes) / 60 : step(north));
}

/** The distances from each sampled row to the next, which depend neither on the axes nor on the origin. */
function movesOf(columns: Column[], { places, kind }: Coordinates): number[] {
  const at = (place: number | undefined, row: number): number =>
    place === undefined ? 0 : (columns[place]?.byRow[row] ?? NaN);
  const points = columns[0].byRow.map((_, row): Triple => {
    const [east, north, up] = [places.east, places.north, places.up ?? places.down].map((place) => at(place, row));
    if (kind !== 'geographic') return [east, north, up];
    const angle = (degrees: number, minutes?: number, seconds?: number): number =>
      Math.abs(degrees) + at(minutes, row) / 60 + at(seconds, row) / 3600;
    return ecefFromGeographic([
      angle(north, places.latitudeMinutes, places.latitudeSeconds),
      angle(east, places.longitudeMinutes, places.longitudeSeconds),
      up,
    ]);
  });
  return points.slice(1).map((point, row) => distance(point, points[row]));
}

/** `nominal` means that the whole coordinates are coarse or stand still, and `unknown` that rows are too few to tell. */
export function compareCoordinates(
  columns: Column[],
  whole: Coordinates,
  other: Coordinates,
): 'agree' | 'differ' | 'nominal' | 'unknown' {
  if (stepM(columns, whole) > COARSEST_M) return 'nominal';
  const otherMoves = movesOf(columns, other);
  const pairs = movesOf(columns, whole)
    .map((move, row) => [move, otherMoves[row]])
    .filter(([move, otherMove]) => move >= 0 && otherMove > 0);
  if (pairs.length === 0) return 'unknown';
  const usualM = median(pairs.map(([move]) => move));
  if (usualM === 0) return 'nominal';
  // The other set may be in any unit.
  const scale = median(pairs.map(([move, otherMove]) => move / otherMove));
  const misfitM = median(pairs.map(([move, otherMove]) => Math.abs(move - scale * otherMove)));
  const roundingM = Math.max(stepM(columns, whole), stepM(columns, other) * (other.kind === 'geographic' ? 1 : scale));
  return misfitM <= MOST_MISFIT * usualM + roundingM ? 'agree' : 'differ';
}
