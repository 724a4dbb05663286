import type { Triple } from '../basics/triple';

/** One signal of one satellite. */
export interface Track {
  /** As in RINEX 3, such as G05. */
  satellite: string;
  /** Band and tracking code as in RINEX 3, such as 1C or 2W. */
  signal: string;
  /** A GLONASS satellite's frequency channel, where the source gives it. */
  channel?: number;
}

/** Bits of a measurement's `lock`, as in RINEX. */
export const Lock = { slipped: 1, halfCycleUnresolved: 2 } as const;

/** One receiver's measurements, as columns. Those of epoch i are at `first[i]` up to `first[i + 1]`. */
export interface Observations {
  tracks: Track[];
  /** Per epoch, ascending: the receiver's stamp on the GPS scale, in whole milliseconds. */
  timeMs: Float64Array;
  /** Per epoch: what the stamp has beyond `timeMs`, within ±0.5 ms. One double cannot hold both. */
  fractionSeconds: Float64Array;
  first: Uint32Array;
  /** Per measurement, an index into `tracks`. */
  track: Uint16Array;
  /** NaN where missing. */
  codeM: Float64Array;
  /** NaN where missing. */
  phaseCycles: Float64Array;
  /** 0 where missing. */
  strengthDbHz: Uint8Array;
  lock: Uint8Array;
}

/** What a file's header says about the place of its measurements. */
export interface Setup {
  marker?: string;
  receiverType?: string;
  /** With its radome, in the 20 characters of an ANTEX file. */
  antennaType?: string;
  antennaSerial?: string;
  /** From the marker to the antenna's reference point: east, north and up. */
  antennaOffsetM?: Triple;
  /** May be metres off. */
  roughEcefM?: Triple;
}
