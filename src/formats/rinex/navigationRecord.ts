/** How the numbers of a navigation record, in the order in which RINEX lists them, make an ephemeris. */
import { DAY_MS, SECOND_MS, WEEK_MS, calendarFromGps, leapSecondsAt } from '../../core/basics/time';
import { triple } from '../../core/basics/triple';
import { isHealthy, type Ephemeris, type GlonassEphemeris, type KeplerEphemeris } from '../../core/gnss/ephemeris';
import { BEIDOU_BEHIND_MS, BEIDOU_FIRST_WEEK } from '../../core/gnss/signals';
import { inWeekNear } from '../ubx/clock';

export const KEPLER_LINES = 8;
export const GLONASS_LINES = 4;
const KILOMETRE = 1000;
/** RINEX's stand-in for a time of sending that is not known. */
const UNKNOWN_SECONDS = 0.9999e9;

const behindMs = (satellite: string): number => (satellite[0] === 'C' ? BEIDOU_BEHIND_MS : 0);

function kepler(satellite: string, stampMs: number, v: Float64Array): KeplerEphemeris {
  // Writers disagree on the week number, so the week is that of the record's date.
  const inWeek = (seconds: number): number =>
    inWeekNear(Math.round(seconds * SECOND_MS), stampMs) + behindMs(satellite);
  // prettier-ignore
  return {
    kind: 'kepler', satellite, referenceMs: inWeek(v[11]), healthy: isHealthy(satellite, v[24]),
    sentMs: Math.abs(v[27]) < (2 * WEEK_MS) / SECOND_MS ? inWeek(v[27]) : undefined,
    clockMs: stampMs + behindMs(satellite), af0: v[0], af1: v[1], af2: v[2],
    crs: v[4], deltaN: v[5], m0: v[6],
    cuc: v[7], e: v[8], cus: v[9], sqrtA: v[10],
    cic: v[12], omega0: v[13], cis: v[14],
    i0: v[15], crc: v[16], omega: v[17], omegaDot: v[18],
    iDot: v[19], groupDelayS: v[25],
    notes: {
      issue: v[3], sources: v[20], l2pFlag: v[22], accuracyM: v[23], health: v[24],
      clockIssueOrDelay: v[26], fitOrAge: v[28],
    },
  };
}

function glonass(satellite: string, utcMs: number, v: Float64Array): GlonassEphemeris {
  const referenceMs = utcMs + leapSecondsAt(calendarFromGps(utcMs)) * SECOND_MS;
  // Version 2 counts the seconds of the day, and later ones those of the week.
  const aheadMs = v[2] * SECOND_MS - utcMs;
  return {
    kind: 'glonass',
    satellite,
    referenceMs,
    healthy: v[6] === 0,
    // Some writers give a negative channel as an unsigned byte.
    channel: v[10] > 128 ? v[10] - 256 : v[10],
    sentMs: referenceMs + aheadMs - Math.round(aheadMs / DAY_MS) * DAY_MS,
    af0: v[0],
    af1: v[1],
    positionM: triple((c) => v[3 + 4 * c] * KILOMETRE),
    velocityMPerS: triple((c) => v[4 + 4 * c] * KILOMETRE),
    accelerationMPerS2: triple((c) => v[5 + 4 * c] * KILOMETRE),
    ageDays: v[14],
  };
}

/** `stampMs` is the record's date, on the time scale of its system. */
export const ephemerisOf = (satellite: string, stampMs: number, values: Float64Array): Ephemeris =>
  (satellite[0] === 'R' ? glonass : kepler)(satellite, stampMs, values);

/** The reverse. `frameSpanMs` is the day or the week in which a GLONASS record counts its time of sending. */
export function recordOf(orbit: Ephemeris, frameSpanMs: number): { stampMs: number; values: number[] } {
  const { satellite, referenceMs, sentMs, af0, af1 } = orbit;
  if (orbit.kind === 'glonass') {
    const leapMs = leapSecondsAt(calendarFromGps(referenceMs)) * SECOND_MS;
    const last = [Number(!orbit.healthy), orbit.channel, orbit.ageDays];
    const rows = triple((c) => [
      ...[orbit.positionM, orbit.velocityMPerS, orbit.accelerationMPerS2].map((vector) => vector[c] / KILOMETRE),
      last[c],
    ]);
    const sentSeconds = (((sentMs ?? referenceMs) - leapMs) % frameSpanMs) / SECOND_MS;
    return { stampMs: referenceMs - leapMs, values: [af0, af1, sentSeconds, ...rows.flat()] };
  }
  const { notes } = orbit;
  const week = Math.floor((referenceMs - behindMs(satellite)) / WEEK_MS);
  const inWeek = (timeMs: number): number => (timeMs - behindMs(satellite) - week * WEEK_MS) / SECOND_MS;
  // prettier-ignore
  const values = [
    af0, af1, orbit.af2,
    notes.issue, orbit.crs, orbit.deltaN, orbit.m0,
    orbit.cuc, orbit.e, orbit.cus, orbit.sqrtA,
    inWeek(referenceMs), orbit.cic, orbit.omega0, orbit.cis,
    orbit.i0, orbit.crc, orbit.omega, orbit.omegaDot,
    orbit.iDot, notes.sources, week - (satellite[0] === 'C' ? BEIDOU_FIRST_WEEK : 0), notes.l2pFlag,
    notes.accuracyM, notes.health, orbit.groupDelayS, notes.clockIssueOrDelay,
    sentMs === undefined ? UNKNOWN_SECONDS : inWeek(sentMs), notes.fitOrAge,
  ];
  return { stampMs: orbit.clockMs - behindMs(satellite), values };
}
