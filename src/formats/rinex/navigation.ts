import { SECOND_MS, WEEK_MS, gpsFromWeek } from '../../core/basics/time';
import { inWeekNear } from '../ubx/clock';
import type { Ephemeris } from '../ubx/ephemeris';
import {
  calendarFields,
  headerLine,
  inGroups,
  integerField,
  openingLines,
  realField,
  stampOf,
  twoDigits,
  type RinexVersion,
} from './text';

/** The nominal accuracy for each index (IS-GPS-200, 20.3.3.3.1.3). */
const ACCURACIES_M = [2, 2.8, 4, 5.7, 8, 11.3, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192];

/** Fortran's D19.12. */
const doubleField = (value: number): string =>
  value
    .toExponential(12)
    .replace(/e([+-])(\d+)/, (_, sign: string, digits: string) => `D${sign}${digits.padStart(2, '0')}`)
    .padStart(19);

function record(version: RinexVersion, orbit: Ephemeris, nearMs: number): string {
  const sentWeek = orbit.weekModulo1024 + 1024 * Math.round((nearMs / WEEK_MS - orbit.weekModulo1024) / 1024);
  const sentMs = gpsFromWeek(sentWeek, orbit.sentSeconds);
  // An ephemeris that is sent late on a Saturday belongs to the next week.
  const weekOf = (towSeconds: number): number => Math.floor(inWeekNear(towSeconds * SECOND_MS, sentMs) / WEEK_MS);
  const week = weekOf(orbit.toe);
  const { calendar, second } = stampOf(weekOf(orbit.toc), orbit.toc);
  const opening =
    version === '2.11'
      ? integerField(orbit.prn, 2) + calendarFields(version, calendar) + realField(second, 5, 1)
      : `G${twoDigits(orbit.prn)}${calendarFields(version, calendar)} ${twoDigits(second)}`;
  // prettier-ignore
  const values = [
    orbit.iode, orbit.crs, orbit.deltaN, orbit.m0,
    orbit.cuc, orbit.e, orbit.cus, orbit.sqrtA,
    orbit.toe, orbit.cic, orbit.omega0, orbit.cis,
    orbit.i0, orbit.crc, orbit.omega, orbit.omegaDot,
    orbit.iDot, orbit.codesOnL2, week, orbit.l2pFlag,
    ACCURACIES_M[orbit.accuracyIndex], orbit.health, orbit.tgd, orbit.iodcHigh * 256 + orbit.iodcLow,
    // A fit interval of 0 stands for "not known": the flag says only that it is longer than four hours.
    (sentMs - week * WEEK_MS) / SECOND_MS, orbit.fitFlag ? 0 : 4,
  ];
  const indent = ' '.repeat(version === '2.11' ? 3 : 4);
  return [
    opening + [orbit.af0, orbit.af1, orbit.af2].map(doubleField).join(''),
    ...inGroups(values, 4).map((group) => indent + group.map(doubleField).join('')),
    '',
  ].join('\n');
}

/** A GPS navigation file. `nearMs` settles the week, of which the satellites send only ten bits. */
export function navigationFile(
  version: RinexVersion,
  ephemerides: Ephemeris[],
  nearMs: number,
  createdAt: Date,
): string {
  const [type, system] = version === '2.11' ? ['N: GPS NAV DATA', ''] : ['N: GNSS NAV DATA', 'G: GPS'];
  return (
    openingLines(version, type, system, createdAt) +
    headerLine('', 'END OF HEADER') +
    ephemerides.map((ephemeris) => record(version, ephemeris, nearMs)).join('')
  );
}
