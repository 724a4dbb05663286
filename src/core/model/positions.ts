import type { Triple } from '../basics/triple';

/**
 * What three coordinates mean:
 * - `local`: east, north and up in metres, with true north, such as a baseline vector
 * - `grid`: easting, northing and height in metres, with grid north, such as UTM or differences of it
 * - `geographic`: latitude and longitude in degrees, and height in metres
 * - `ecef`: X, Y and Z in metres
 */
export type CoordinateKind = 'local' | 'grid' | 'geographic' | 'ecef';

/** Epochs as a file, a receiver or the simulator gives them, before they join a baseline. */
export interface Positions {
  kind: CoordinateKind;
  /** GPS time, strictly ascending. */
  timeMs: Float64Array;
  /** Finite numbers only. */
  coordinates: Triple<Float64Array>;
  /** 1 where the ambiguities were fixed or the source has no word on it, else 0. */
  fixed: Uint8Array;
  /** The s that the source states per epoch, east, north and up; NaN where it states none. */
  statedSMm?: Triple<Float32Array>;
  /** The step to which the source has rounded, east, north and up. */
  resolutionMm?: Triple;
  /** Precise point positioning: there is no base, and no word of fixed ambiguities is needed. */
  ppp?: boolean;
}
