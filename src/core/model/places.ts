/** Where the stations stand: as typed, or else as their data says, or else in a schematic grid. */
import { ecefFromGeographic } from '../basics/geodesy';
import type { Triple } from '../basics/triple';
import { mean } from '../statistics/moments';
import { offsetMm, placeOf, type Frame } from './frame';
import type { Place } from './planLayout';
import type { Site } from './site';
import { planPositions, roversOf, type Rover } from './stations';

/** No baseline is this long, so such numbers are coordinates in a map's grid. */
const LONGEST_VECTOR_M = 100_000;
/** Without a named base, numbers this close to zero are displacements, and say nothing about the place. */
const SHORTEST_VECTOR_M = 1;
/** Two antennas cannot stand closer. */
const SAME_PLACE_M = 0.05;
/** Typed places may be rough. Beyond this share of the site's size they draw another site than the data does. */
const ROUGH_SHARE = 0.1;

/** Ends of vectors that are no station. A station's name is never empty, and never begins with a space. */
const [UNNAMED_BASE, GRID, EARTH] = ['', ' grid', ' earth'];

export interface Places {
  /** In metres east and north, for every rover. */
  places: Map<string, Place>;
  /** The rovers whose place is not known. They stand in a grid, below the others. */
  loose: Set<string>;
  /** `data` and `typed` are to scale. `arranged` is by hand and not to scale, and `none` a mere grid. */
  source: 'data' | 'typed' | 'arranged' | 'none';
  /** The data tells the places, but the user has put the stations elsewhere. */
  contradictsData: boolean;
}

interface Vector extends Place {
  from: string;
  to: string;
}

const extentOf = (places: Place[]): number =>
  Math.hypot(
    ...(['x', 'y'] as const).map((axis) => {
      const values = places.map((place) => place[axis]);
      return Math.max(...values) - Math.min(...values);
    }),
  );

function vectorsOf({ baselines, solver }: Site, rovers: Rover[], positionsMm: ReadonlyMap<string, Triple>): Vector[] {
  // The first frame never moves, so neither does the plan when more stations join.
  const earth = baselines.find(({ frame }) => frame.kind === 'earth')?.frame;
  const onEarth = (to: string, plane: Frame, ecefM: Triple): Vector => {
    const [east, north] = offsetMm(plane, 'ecef', ecefM);
    return { from: EARTH, to, x: east / 1000, y: north / 1000 };
  };
  const vectors = rovers.flatMap(({ name, baseline: { frame, from, to, swapped } }): Vector[] => {
    const positionMm = positionsMm.get(name);
    if (!positionMm) return [];
    if (earth && frame.kind === 'earth') return [onEarth(to, earth, ecefFromGeographic(placeOf(frame, positionMm)))];
    const [first, second, up] = frame.origin;
    const [x, y] = placeOf({ ...frame, origin: swapped ? [second, first, up] : frame.origin }, positionMm);
    if (from === null && Math.hypot(x, y) < SHORTEST_VECTOR_M) return [];
    return [{ from: Math.hypot(x, y) > LONGEST_VECTOR_M ? GRID : (from ?? UNNAMED_BASE), to, x, y }];
  });
  return earth && solver?.baseEcefM ? [...vectors, onEarth(solver.base, earth, solver.baseEcefM)] : vectors;
}

/** The sets of ends that vectors join, each with its places. */
function networksOf(vectors: Vector[]): Map<string, Place>[] {
  const networks: Map<string, Place>[] = [];
  for (const { from: root } of vectors) {
    if (networks.some((network) => network.has(root))) continue;
    const network = new Map([[root, { x: 0, y: 0 }]]);
    // A map's iterator also visits what is added on the way.
    for (const [end, { x, y }] of network) {
      for (const vector of vectors) {
        const [other, sign] = vector.from === end ? [vector.to, 1] : vector.to === end ? [vector.from, -1] : [end, 0];
        if (!network.has(other)) network.set(other, { x: x + sign * vector.x, y: y + sign * vector.y });
      }
    }
    networks.push(network);
  }
  return networks;
}

/** By station, those of the largest network in which most stations stand apart. */
function measuredPlaces(site: Site, rovers: Rover[], positionsMm: ReadonlyMap<string, Triple>): Map<string, Place> {
  const stations = new Set(rovers.map(({ station }) => station.name));
  const apart = (network: [string, Place][]): boolean =>
    network.filter(([, a]) => network.some(([, b]) => a !== b && Math.hypot(a.x - b.x, a.y - b.y) < SAME_PLACE_M))
      .length <=
    network.length / 2;
  const [largest] = networksOf(vectorsOf(site, rovers, positionsMm))
    .map((network) => [...network].filter(([name]) => stations.has(name)))
    .filter((network) => apart(network) && (network.length > 1 || stations.size === 1))
    .sort((a, b) => b.length - a.length);
  return new Map(largest);
}

/** `positionsMm` holds each rover's reference position, in its baseline's frame. */
export function placesOf(site: Site, positionsMm: ReadonlyMap<string, Triple>): Places {
  const rovers = roversOf(site);
  const typed = new Map(
    rovers.flatMap(({ station: { name, x, y } }) => (x === undefined || y === undefined ? [] : [[name, { x, y }]])),
  );
  const measured = measuredPlaces(site, rovers, positionsMm);
  const offsets = [...typed].flatMap(([name, { x, y }]) => {
    const place = measured.get(name);
    return place ? [{ x: x - place.x, y: y - place.y }] : [];
  });
  const contradictsData = offsets.length > 1 && extentOf(offsets) > ROUGH_SHARE * extentOf([...measured.values()]);
  // Typed places have an origin of their own. The data's can join them only through a station that has both.
  let known = typed.size >= measured.size ? typed : measured;
  if (offsets.length > 0) {
    const [east, north] = [mean(offsets.map(({ x }) => x)), mean(offsets.map(({ y }) => y))];
    known = new Map([
      ...[...measured].map(([name, { x, y }]) => [name, { x: x + east, y: y + north }] as const),
      ...typed,
    ]);
  }
  const byHand = typed.size > 0 && known !== measured;
  return {
    places: planPositions(
      rovers.map((rover) => ({ ...rover, station: { name: rover.station.name, ...known.get(rover.station.name) } })),
    ),
    loose: new Set(rovers.filter(({ station }) => !known.has(station.name)).map(({ name }) => name)),
    source: known.size === 0 ? 'none' : !byHand ? 'data' : contradictsData || site.schematic ? 'arranged' : 'typed',
    contradictsData,
  };
}

export const isToScale = ({ source }: Places): boolean => source === 'data' || source === 'typed';

/** The direction in which places spread most, clockwise from north, from 0° up to 180°. */
export function longAxisDeg(places: readonly Place[]): number {
  const [east, north] = [mean(places.map(({ x }) => x)), mean(places.map(({ y }) => y))];
  const twice = Math.atan2(
    mean(places.map(({ x, y }) => 2 * (x - east) * (y - north))),
    mean(places.map(({ x, y }) => (y - north) ** 2 - (x - east) ** 2)),
  );
  return ((twice * 90) / Math.PI + 180) % 180;
}
