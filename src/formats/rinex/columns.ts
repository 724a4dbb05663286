import { wavelengthM, type System } from '../../core/gnss/signals';
import { ALL_SYSTEMS, type ObservationHeader } from './observationHeader';

/** Where one signal's values stand in a satellite's record. */
export interface SignalColumns {
  /** As in RINEX 3. */
  signal: string;
  phase: number;
  /** Best first. */
  codes: number[];
  /** So many of the codes are the signal's own. Another's code alone is no measurement of it. */
  ownCodes: number;
  /** -1 if the file has none. */
  strength: number;
}

/** The records of one system. */
export interface Layout {
  system: System;
  count: number;
  signals: SignalColumns[];
  /** The columns that some signal needs, ascending. */
  wanted: Int32Array;
  /** What each column's values must be divided by, if any must. */
  scales?: Float64Array;
}

/** Version 2 names the band alone, so these are the tracking codes that receivers usually mean. 2.12 added letters. */
const NAMES_IN_2: Record<System, Partial<Record<string, string>>> = {
  G: { 1: '1C', 2: '2W', 5: '5X', A: '1C', B: '1X', C: '2X' },
  R: { 1: '1C', 2: '2P', 3: '3X', A: '1C', D: '2C' },
  E: { 1: '1X', 5: '5X', 6: '6X', 7: '7X', 8: '8X' },
  C: { 1: '2I', 2: '2I', 6: '6I', 7: '7I' },
  J: { 1: '1C', 2: '2X', 5: '5X', 6: '6X', A: '1C', B: '1X', C: '2X' },
};

/** The signal that a type of version 2 belongs to. */
function signalIn2(system: System, type: string, types: string[]): string {
  const band = type[1];
  if (band === '1' && types.includes('LA') && 'GR'.includes(system)) return system === 'G' ? '1W' : '1P';
  if (band === '2' && !types.includes('P2') && types.includes('C2') && 'GR'.includes(system)) {
    return system === 'G' ? '2X' : '2C';
  }
  return NAMES_IN_2[system][band] ?? '';
}

/** Up to 3.02, BeiDou's B1I was band 1. Later that band is B1C, which has no I or Q. */
function signalIn3(system: System, type: string, version: number): string {
  const isB1I = system === 'C' && type[1] === '1' && (version < 3.025 || 'IQ'.includes(type[2]));
  return isB1I ? `2${type[2]}` : type.slice(1);
}

/** Undefined if the header lists no types for the system. */
export function layoutOf({ version, types: lists, scales }: ObservationHeader, system: System): Layout | undefined {
  const key = version < 3 ? ALL_SYSTEMS : system;
  const types = lists.get(key);
  if (!types) return undefined;
  const names = types.map((type) => (version < 3 ? signalIn2(system, type, types) : signalIn3(system, type, version)));
  /** The columns of some kinds in a signal's band, its own first. */
  const inBand = (kinds: string, signal: string): number[] => {
    const rank = (column: number): number => (names[column] === signal ? 0 : 2) + kinds.indexOf(types[column][0]);
    return [...types.keys()]
      .filter((column) => kinds.includes(types[column][0]) && names[column][0] === signal[0])
      .sort((a, b) => rank(a) - rank(b));
  };
  const signals = names.flatMap((signal, phase): SignalColumns[] => {
    if (types[phase][0] !== 'L' || !/^\d[A-Z]$/.test(signal) || !(wavelengthM(system, signal[0], 0) > 0)) return [];
    const codes = inBand('WP'.includes(signal[1]) ? 'PC' : 'CP', signal);
    const ownCodes = codes.filter((column) => names[column] === signal).length;
    return [{ signal, phase, codes, ownCodes, strength: inBand('S', signal)[0] ?? -1 }];
  });
  const wanted = new Set(signals.flatMap(({ phase, codes, strength }) => [phase, ...codes, strength]));
  wanted.delete(-1);
  const factors = Float64Array.from(types, (type) => scales.get(key + type) ?? scales.get(key) ?? 1);
  return {
    system,
    count: types.length,
    signals,
    wanted: Int32Array.from(wanted).sort(),
    scales: factors.some((factor) => factor !== 1) ? factors : undefined,
  };
}
