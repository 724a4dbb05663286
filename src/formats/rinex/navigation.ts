import { DAY_MS, SECOND_MS, WEEK_MS } from '../../core/basics/time';
import type { Ephemeris } from '../../core/gnss/ephemeris';
import { recordOf } from './navigationRecord';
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

/** Fortran's D19.12. */
const doubleField = (value: number): string =>
  value
    .toExponential(12)
    .replace(/e([+-])(\d+)/, (_, sign: string, digits: string) => `D${sign}${digits.padStart(2, '0')}`)
    .padStart(19);

function record(version: RinexVersion, orbit: Ephemeris): string {
  const { stampMs, values } = recordOf(orbit, version === '2.11' ? DAY_MS : WEEK_MS);
  const { calendar, second } = stampOf(Math.floor(stampMs / WEEK_MS), (stampMs % WEEK_MS) / SECOND_MS);
  const opening =
    version === '2.11'
      ? integerField(Number(orbit.satellite.slice(1)), 2) + calendarFields(version, calendar) + realField(second, 5, 1)
      : `${orbit.satellite}${calendarFields(version, calendar)} ${twoDigits(second)}`;
  const lines = inGroups([opening, ...values.map(doubleField)], 4).map((group) => group.join(''));
  return `${lines.join(version === '2.11' ? '\n   ' : '\n    ')}\n`;
}

/** A navigation file. One of version 2.11 holds either GPS or GLONASS. */
export function navigationFile(version: RinexVersion, ephemerides: readonly Ephemeris[], createdAt: Date): string {
  const isGps = ephemerides.every(({ satellite }) => satellite[0] === 'G');
  const [type, system] =
    version === '2.11'
      ? [isGps ? 'N: GPS NAV DATA' : 'G: GLONASS NAV DATA', '']
      : ['N: GNSS NAV DATA', isGps ? 'G: GPS' : 'M: MIXED'];
  return (
    openingLines(version, type, system, createdAt) +
    headerLine('', 'END OF HEADER') +
    ephemerides.map((ephemeris) => record(version, ephemeris)).join('')
  );
}
