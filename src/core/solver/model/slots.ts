/** Numbers for satellites and signals, so that the solver's memory is flat arrays. A slot is one band of one satellite. */
import type { Track } from '../../gnss/observations';
import { SYSTEMS, wavelengthM, type System } from '../../gnss/signals';

const PER_SYSTEM = 64;
export const BANDS = 8;
export const SATELLITES = SYSTEMS.length * PER_SYSTEM;
export const SLOTS = SATELLITES * BANDS;

export const satelliteOfSlot = (slot: number): number => Math.floor(slot / BANDS);
export const systemOfSlot = (slot: number): System => SYSTEMS[Math.floor(slot / (BANDS * PER_SYSTEM))];
export const bandOfSlot = (slot: number): string => String((slot % BANDS) + 1);

/** Where a receiver tracks a band in several ways, the first of these is taken: those that all satellites send lead. */
const CODE_ORDER: Record<string, string | undefined> = { G2: 'WPYDXLSCM', G1: 'CWPYXLSM', R2: 'PC', C7: 'IQXDPZ' };
const USUAL_ORDER = 'CQIXPLSBDZAWE';

/** BeiDou's generations differ by a bias, and its geostationary satellites by half a cycle in some receivers. */
const familyOf = (system: System, number: number): number =>
  system !== 'C' ? 0 : number <= 5 || number >= 59 ? 1 : number <= 18 ? 2 : 3;

/** Per track of one receiver. */
export interface TrackTable {
  /** −1 for a track that is not used. */
  slot: Int16Array;
  /** Lower is better. */
  rank: Uint8Array;
  /** Equal for tracks whose phases differ by whole cycles only. Below 2¹⁶. */
  kind: Uint16Array;
}

export function tabulate(tracks: readonly Track[], systems: readonly System[]): TrackTable {
  const table = {
    slot: new Int16Array(tracks.length).fill(-1),
    rank: new Uint8Array(tracks.length),
    kind: new Uint16Array(tracks.length),
  };
  tracks.forEach(({ satellite, signal }, i) => {
    const [system, number] = [satellite[0] as System, Number(satellite.slice(1))];
    const [band, code = ' '] = signal;
    if (!systems.includes(system) || !(number < PER_SYSTEM) || !(wavelengthM(system, band, 0) > 0)) return;
    const [systemIndex, bandIndex] = [SYSTEMS.indexOf(system), Number(band) - 1];
    const order = CODE_ORDER[system + band] ?? USUAL_ORDER;
    table.slot[i] = (systemIndex * PER_SYSTEM + number) * BANDS + bandIndex;
    table.rank[i] = order.includes(code) ? order.indexOf(code) : code.charCodeAt(0);
    table.kind[i] = ((systemIndex * BANDS + bandIndex) * 4 + familyOf(system, number)) * 32 + (code.charCodeAt(0) % 32);
  });
  return table;
}
