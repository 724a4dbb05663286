import { MINUTE_MS } from '../basics/time';
import type { Triple } from '../basics/triple';
import type { System } from './signals';

interface Broadcast {
  /** As in RINEX 3, such as G05. */
  satellite: string;
  /** The orbit's reference time, toe, on the GPS scale. */
  referenceMs: number;
  healthy: boolean;
  /** GLONASS only: the frequency channel. */
  channel?: number;
  /** When it was heard, if that is known. */
  sentMs?: number;
  /** The clock's offset in s, and its rate in s/s. */
  af0: number;
  af1: number;
}

/** GPS, Galileo, BeiDou and QZSS, under the names of IS-GPS-200, in m, s and rad. */
export interface KeplerEphemeris extends Broadcast {
  kind: 'kepler';
  /** The clock's reference time, toc, on the GPS scale. */
  clockMs: number;
  af2: number;
  sqrtA: number;
  e: number;
  m0: number;
  deltaN: number;
  omega0: number;
  omegaDot: number;
  omega: number;
  i0: number;
  iDot: number;
  cuc: number;
  cus: number;
  crc: number;
  crs: number;
  cic: number;
  cis: number;
  /** Of the first band: TGD, Galileo's E5a/E1 or BeiDou's TGD1. It is not part of the clock's offset. */
  groupDelayS: number;
  /** What no orbit needs but a navigation file repeats, with the meaning that RINEX gives it for the system. */
  notes: {
    issue: number;
    /** IODC, Galileo's E5b/E1 delay or BeiDou's TGD2. */
    clockIssueOrDelay: number;
    /** The codes on L2, or Galileo's data sources. */
    sources: number;
    l2pFlag: number;
    accuracyM: number;
    health: number;
    /** The fit interval, or BeiDou's AODC. */
    fitOrAge: number;
  };
}

/** The state at `referenceMs`, in ECEF. */
export interface GlonassEphemeris extends Broadcast {
  kind: 'glonass';
  channel: number;
  positionM: Triple;
  velocityMPerS: Triple;
  /** The pull of the sun and the moon. */
  accelerationMPerS2: Triple;
  ageDays: number;
}

export type Ephemeris = KeplerEphemeris | GlonassEphemeris;

/**
 * Ages in minutes. From `heard` on a receiver has the ephemeris, up to `good` it is at its best, and from `earliest` to
 * `latest` it is good to some tens of metres, of which each costs 0.05 mm per kilometre of baseline.
 */
const AGES: Record<System, { earliest: number; heard: number; good: number; latest: number }> = {
  G: { earliest: -150, heard: -60, good: 120, latest: 180 },
  J: { earliest: -120, heard: -30, good: 60, latest: 120 },
  E: { earliest: -120, heard: 15, good: 180, latest: 240 },
  C: { earliest: -120, heard: 2, good: 90, latest: 180 },
  R: { earliest: -60, heard: -14, good: 20, latest: 60 },
};
const SECOND_CHOICE = 1e6;

function costOf({ satellite, referenceMs }: Ephemeris, timeMs: number): number {
  const { earliest, heard, good, latest } = AGES[satellite[0] as System];
  const age = (timeMs - referenceMs) / MINUTE_MS;
  if (age >= heard && age <= good) return age - heard;
  return age >= earliest && age <= latest ? SECOND_CHOICE + Math.abs(age) : Infinity;
}

/** Everything that a satellite's state depends on, with a warning of bad health first. */
function valuesOf(each: Ephemeris): number[] {
  const common = [Number(each.healthy), each.referenceMs, each.af0, each.af1];
  if (each.kind === 'glonass') {
    return [...common, each.channel, ...each.positionM, ...each.velocityMPerS, ...each.accelerationMPerS2];
  }
  const { clockMs, af2, sqrtA, e, m0, deltaN, omega0, omegaDot, omega, i0, iDot, cuc, cus, crc, crs, cic, cis } = each;
  const plane = [omega0, omegaDot, omega, i0, iDot];
  return [...common, clockMs, af2, sqrtA, e, m0, deltaN, ...plane, cuc, cus, crc, crs, cic, cis, each.groupDelayS];
}

function precedes(a: Ephemeris, b: Ephemeris): boolean {
  const [ofA, ofB] = [valuesOf(a), valuesOf(b)];
  const at = ofA.findIndex((value, index) => value !== ofB[index]);
  return at >= 0 && ofA[at] < ofB[at];
}

/**
 * The ephemeris to use at a time, whatever the list's order and duplicates: the newest that a receiver would have heard
 * by then, so that later data seldom changes the choice, or else the nearest. Undefined if none reaches that far, or
 * if the one chosen calls the satellite unhealthy.
 */
export function chooseEphemeris(ofSatellite: readonly Ephemeris[], timeMs: number): Ephemeris | undefined {
  let best: Ephemeris | undefined;
  let least = Infinity;
  for (const each of ofSatellite) {
    const cost = costOf(each, timeMs);
    if (cost < least || (best && cost === least && precedes(each, best))) {
      best = each;
      least = cost;
    }
  }
  return best?.healthy ? best : undefined;
}

/** The same for two copies of one broadcast, whoever heard them and however many digits they were written with. */
export const ephemerisKey = (each: Ephemeris): string =>
  [each.satellite, each.referenceMs, each.healthy, ...(each.kind === 'kepler' ? [each.notes.issue] : [])].join() +
  (each.kind === 'kepler' && each.satellite[0] === 'E' && each.notes.sources & 2 ? ',F/NAV' : '');

const [LOWEST_ORBIT_M, HIGHEST_ORBIT_M] = [2e7, 5e7];

/** Whether the numbers can be those of a navigation satellite. */
export function isPlausible(each: Ephemeris): boolean {
  if (!valuesOf(each).every(Number.isFinite) || Math.abs(each.af0) > 0.1) return false;
  const radiusM = each.kind === 'kepler' ? each.sqrtA * Math.abs(each.sqrtA) : Math.hypot(...each.positionM);
  const shaped = each.kind === 'kepler' ? each.e >= 0 && each.e < 0.5 : each.channel >= -7 && each.channel <= 13;
  return shaped && radiusM > LOWEST_ORBIT_M && radiusM < HIGHEST_ORBIT_M;
}

/** From a Keplerian ephemeris's health bits. QZSS sets the lowest for a signal that it does not send. */
export const isHealthy = (satellite: string, health: number): boolean =>
  (satellite[0] === 'J' ? health & ~1 : health) === 0;
