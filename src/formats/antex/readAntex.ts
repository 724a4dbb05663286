import { InputError } from '../../core/basics/errors';
import { RADIANS_PER_DEGREE } from '../../core/basics/geodesy';
import { typeAndRadome, type AntennaModel, type Pattern } from '../../core/gnss/antenna';
import { isSystem, wavelengthM } from '../../core/gnss/signals';
import { Faults } from '../rinex/faults';
import { Lines, asSingleBytes, realAt } from '../rinex/lines';

const VALUE_WIDTH = 8;
/** Steps of half a degree; the IGS uses five. */
const MOST_ZENITHS = 361;
const MOST_AZIMUTHS = 721;
/** No phase centre is so far from its antenna. */
const LARGEST_MM = 1000;
const CUT = 'the file ends inside an antenna';

export const isAntex = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...asSingleBytes(bytes.subarray(0, 256))).includes('ANTEX VERSION');

/** Empty for a row of numbers, without making a string of it. */
const labelOf = (lines: Lines): string =>
  lines.end - lines.start > 60 && lines.bytes[lines.start + 60] >= 65 ? lines.text().slice(60, 80).trim() : '';

/** NaN if the line ends before the field does. */
const numberAt = ({ bytes, start, end }: Lines, at: number, width: number): number =>
  start + at + width <= end ? realAt(bytes, start + at, start + at + width) : NaN;

function nextFilled(lines: Lines): boolean {
  while (lines.next()) if (!lines.isBlank() && labelOf(lines) !== 'COMMENT') return true;
  return false;
}

/** Reads the lines after START OF FREQUENCY. Undefined if they are not as the antenna's grid says. */
function readPattern(lines: Lines, zeniths: number, azimuths: number): Omit<Pattern, 'system' | 'band'> | undefined {
  if (!nextFilled(lines) || labelOf(lines) !== 'NORTH / EAST / UP') return undefined;
  const [north, east, up] = [0, 10, 20].map((at) => numberAt(lines, at, 10));
  if (!(Math.hypot(north, east, up) < LARGEST_MM)) return undefined;
  if (Math.max(1, azimuths) * zeniths * VALUE_WIDTH > lines.bytes.length - lines.end) return undefined;
  const variationsM = new Float32Array(Math.max(1, azimuths) * zeniths);
  // The row for all azimuths comes first, and those of single azimuths replace it.
  for (let row = -1; row < azimuths; row++) {
    if (!nextFilled(lines)) return undefined;
    if (row >= 0 && !(Math.abs(numberAt(lines, 0, VALUE_WIDTH) - (360 * row) / (azimuths - 1)) < 0.1)) return undefined;
    for (let column = 0; column < zeniths; column++) {
      const valueMm = numberAt(lines, (column + 1) * VALUE_WIDTH, VALUE_WIDTH);
      if (!(Math.abs(valueMm) < LARGEST_MM)) return undefined;
      variationsM[Math.max(0, row) * zeniths + column] = valueMm / 1000;
    }
  }
  if (!nextFilled(lines) || labelOf(lines) !== 'END OF FREQUENCY') return undefined;
  return { offsetM: [east / 1000, north / 1000, up / 1000], variationsM };
}

/** Reads on from the line that names an antenna. A string says what is wrong; a satellite's gives undefined. */
function readAntenna(lines: Lines): AntennaModel | string | undefined {
  const text = lines.text();
  const serial = text.slice(20, 40).trim();
  if (/^[A-Z]\d\d$/.test(serial) && text.slice(40, 60).trim()) return undefined;
  const [type, radome] = typeAndRadome(text.slice(0, 20));
  const patterns: Pattern[] = [];
  let [azimuths, first, last, step] = [NaN, NaN, NaN, NaN];
  while (lines.next()) {
    const label = labelOf(lines);
    const zenithCount = Math.round((last - first) / step) + 1;
    if (label === 'DAZI') azimuths = numberAt(lines, 2, 6) === 0 ? 0 : Math.round(360 / numberAt(lines, 2, 6)) + 1;
    else if (label === 'ZEN1 / ZEN2 / DZEN') [first, last, step] = [2, 8, 14].map((at) => numberAt(lines, at, 6));
    else if (label === 'START OF FREQUENCY') {
      const [system, band] = [lines.text()[3].trim() || 'G', lines.text()[5]];
      const hasZeniths = step > 0 && zenithCount >= 2 && zenithCount <= MOST_ZENITHS;
      if (!hasZeniths || !(azimuths === 0 || (azimuths >= 2 && azimuths <= MOST_AZIMUTHS))) {
        return `${type} has no valid grid of angles`;
      }
      const pattern = readPattern(lines, zenithCount, azimuths);
      if (!pattern) return lines.isLast ? CUT : `the values of ${type} do not fit its grid of angles`;
      if (isSystem(system) && wavelengthM(system, band, 0) > 0) patterns.push({ system, band, ...pattern });
    } else if (label === 'END OF ANTENNA') {
      const fits = patterns.every(({ variationsM }) => variationsM.length === Math.max(1, azimuths) * zenithCount);
      if (patterns.length === 0 || !fits || !(step > 0)) return `${type} has no usable frequency`;
      const grid = {
        firstZenithRad: first * RADIANS_PER_DEGREE,
        zenithStepRad: step * RADIANS_PER_DEGREE,
        zenithCount,
      };
      return { type, radome, ...(serial && { serial }), ...grid, patterns };
    } else if (label === 'TYPE / SERIAL NO') {
      lines.putBack();
      return `${type} has no END OF ANTENNA`;
    }
  }
  return CUT;
}

/** Reads the receiver antennas of an ANTEX 1 file. Those of satellites cancel on a short baseline. */
export function readAntex(name: string, bytes: Uint8Array): { antennas: AntennaModel[]; warnings: string[] } {
  if (!isAntex(bytes)) throw new InputError(name, 'it does not open with ANTEX VERSION / SYST.', 'line 1');
  const lines = new Lines(bytes);
  const faults = new Faults(name);
  const antennas: AntennaModel[] = [];
  const refuse = (cause: string): InputError =>
    new InputError(
      name,
      `${cause}. Use absolute calibrations in ANTEX 1.4, such as igs20.atx.`,
      `line ${lines.number}`,
    );
  while (lines.next()) {
    const label = labelOf(lines);
    if (label.startsWith('ANTEX VERSION') && numberAt(lines, 0, 8) >= 2) throw refuse('this version is not read');
    if (label === 'PCV TYPE / REFANT' && lines.text()[0] === 'R')
      throw refuse('its values are relative to another antenna');
    if (label !== 'TYPE / SERIAL NO') continue;
    const antenna = readAntenna(lines);
    if (typeof antenna === 'string') faults.damage(lines.number, antenna, 'That antenna is left out.');
    else if (antenna) antennas.push(antenna);
  }
  if (antennas.length > 0) return { antennas, warnings: faults.warnings };
  const cause = faults.first ? `${faults.first.cause}, and no antenna is sound` : 'it has no receiver antenna';
  throw new InputError(name, `${cause}. Add a file that has your antennas, such as igs20.atx.`, faults.first?.place);
}
