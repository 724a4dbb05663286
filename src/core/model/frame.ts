import { ecefFromGeographic, geographicFromEcef, localAxes } from '../basics/geodesy';
import type { CoordinateKind, Positions } from './positions';
import { packColumns, packLengths } from './precision';
import { Quality, allocateSeries, type Series } from './series';
import { medianInPlace } from '../statistics/median';
import { COMPONENTS, triple, type Triple } from '../basics/triple';

/** What a baseline's offsets are measured from. It is set by the first epochs and never moves. */
export interface Frame {
  /** On `earth`, the origin is geographic and the axes are its east, true north and up. */
  kind: 'local' | 'grid' | 'earth';
  origin: Triple;
}

const frameKindOf = (kind: CoordinateKind): Frame['kind'] =>
  kind === 'geographic' || kind === 'ecef' ? 'earth' : kind;

/** Plain tables do not say which north they use, so local and grid coordinates may meet in one baseline. */
export const fitsFrame = (frame: Frame, kind: CoordinateKind): boolean =>
  (frame.kind === 'earth') === (frameKindOf(kind) === 'earth');

const CENTRE_SAMPLES = 1000;
const samples = new Float64Array(CENTRE_SAMPLES);

/** Where the epochs mostly lie, in their own coordinates. */
export function centreOf({ coordinates, fixed }: Positions): Triple {
  const wanted = fixed.includes(1) ? 1 : 0;
  const stride = Math.ceil(fixed.length / CENTRE_SAMPLES);
  return triple((c) => {
    let count = 0;
    for (let i = 0; i < fixed.length; i += fixed[i] === wanted ? stride : 1)
      if (fixed[i] === wanted) samples[count++] = coordinates[c][i];
    return medianInPlace(samples, count);
  });
}

/** The origin snaps to about 100 m, so that it rarely depends on which file came first. */
export function frameAround(kind: CoordinateKind, centre: Triple): Frame {
  const earth = frameKindOf(kind) === 'earth';
  const place = kind === 'ecef' ? geographicFromEcef(centre) : centre;
  const origin = triple((c) =>
    earth && c < 2 ? Math.round(place[c] * 1000) / 1000 : Math.round(place[c] / 100) * 100,
  );
  return { kind: frameKindOf(kind), origin };
}

function shift(metres: Float64Array, originM: number, intoMm: Float64Array): void {
  for (let i = 0; i < metres.length; i++) intoMm[i] = (metres[i] - originM) * 1000;
}

/** Writes the offsets of `coordinates` from the frame's origin into `enuMm`. */
function project(
  frame: Frame,
  kind: CoordinateKind,
  coordinates: Triple<Float64Array>,
  enuMm: Triple<Float64Array>,
): void {
  const [a, b, h] = coordinates;
  if (frame.kind !== 'earth') {
    for (const c of COMPONENTS) shift(coordinates[c], frame.origin[c], enuMm[c]);
    return;
  }
  const origin = ecefFromGeographic(frame.origin);
  const axes = localAxes(frame.origin);
  for (let i = 0; i < a.length; i++) {
    const ecef = kind === 'ecef' ? [a[i], b[i], h[i]] : ecefFromGeographic([a[i], b[i], h[i]]);
    const x = ecef[0] - origin[0];
    const y = ecef[1] - origin[1];
    const z = ecef[2] - origin[2];
    for (let c = 0; c < 3; c++) enuMm[c][i] = (axes[c][0] * x + axes[c][1] * y + axes[c][2] * z) * 1000;
  }
}

export function offsetMm(frame: Frame, kind: CoordinateKind, place: Triple): Triple {
  const { enuMm } = allocateSeries(1);
  project(
    frame,
    kind,
    triple((c) => Float64Array.of(place[c])),
    enuMm,
  );
  return triple((c) => enuMm[c][0]);
}

/** Where coordinates of exactly 0, 0, 0 come to lie. Receivers and programs write them when they have no position. */
export const voidsOf = (frame: Frame): Triple[] =>
  (frame.kind === 'earth' ? (['ecef', 'geographic'] as const) : [frame.kind]).map((kind) =>
    offsetMm(frame, kind, [0, 0, 0]),
  );

/** The coordinates of an offset: geographic on `earth`, else east, north and up in metres. */
export function placeOf(frame: Frame, enuMm: Triple): Triple {
  if (frame.kind !== 'earth') return triple((c) => frame.origin[c] + enuMm[c] / 1000);
  const origin = ecefFromGeographic(frame.origin);
  const [east, north, up] = localAxes(frame.origin);
  return geographicFromEcef(
    triple((c) => origin[c] + (east[c] * enuMm[0] + north[c] * enuMm[1] + up[c] * enuMm[2]) / 1000),
  );
}

/** `useUnfixed` says whether epochs that are not fixed may be used where nothing better exists. */
export function seriesIn(frame: Frame, positions: Positions, useUnfixed: boolean): Series {
  const { timeMs, fixed } = positions;
  const enuMm = triple(() => new Float64Array(timeMs.length));
  project(frame, positions.kind, positions.coordinates, enuMm);
  const otherwise = useUnfixed ? Quality.unfixed : Quality.float;
  const quality = new Uint8Array(fixed.length);
  for (let i = 0; i < fixed.length; i++) quality[i] = fixed[i] ? Quality.fixed : otherwise;
  const { statedSMm, resolutionMm } = positions;
  return {
    timeMs,
    enuMm,
    quality,
    statedS: statedSMm && packColumns(statedSMm),
    resolution: resolutionMm && new Uint32Array(timeMs.length).fill(packLengths(...resolutionMm)),
  };
}
