import { InputError } from '../../core/basics/errors';
import { SECOND_MS } from '../../core/basics/time';
import { isPlausible, type Ephemeris } from '../../core/gnss/ephemeris';
import { isSystem, satelliteOf } from '../../core/gnss/signals';
import { OPENS_EPOCH, minuteAt } from './epochLine';
import { Faults } from './faults';
import { Lines, SPACE, countAt, realAt } from './lines';
import { GLONASS_LINES, KEPLER_LINES, ephemerisOf } from './navigationRecord';
import { NO_END_OF_HEADER, expectRinex } from './opening';
import { kindOfLine, type RinexKind } from './sniff';

const FIELD_WIDTH = 19;
const LEFT_OUT = 'That ephemeris is left out.';
/** The messages of version 4 that have the records of version 3. Every satellite sends one of them. */
const LEGACY_MESSAGE = /^> EPH \w[ \d]\d (LNAV|INAV|FNAV|D1|D2|FDMA)\b/;

const values = new Float64Array(4 * KEPLER_LINES);

/** The lines of a record after its first are indented. */
const isIndented = ({ bytes, start, end }: Lines): boolean =>
  end - start < 2 || (bytes[start] === SPACE && bytes[start + 1] === SPACE);

/** Reads the record that opens on the current line. A string says what is wrong; other systems give undefined. */
function readRecord(lines: Lines, { version, system }: RinexKind): Ephemeris | string | undefined {
  const { bytes, start } = lines;
  const hasLetter = bytes[start] >= 65;
  const letter = hasLetter ? String.fromCharCode(bytes[start]) : system;
  const indent = version < 3 && !hasLetter ? 3 : 4;
  const yearEnd = start + (version < 3 ? indent + 2 : 8);
  const number = countAt(bytes, start + indent - 3, start + indent - 1);
  const seconds = realAt(bytes, yearEnd + 12, start + indent + FIELD_WIDTH);
  const stampMs = minuteAt(bytes, start + indent - 1, yearEnd) + Math.round(seconds * SECOND_MS);
  if (letter === 'S' || letter === 'I') return undefined;
  if (!isSystem(letter) || number < 1 || !(stampMs > 0 && seconds >= 0 && seconds <= 60)) {
    return 'an ephemeris should begin here, but the line has no valid satellite and date';
  }
  const count = letter === 'R' ? GLONASS_LINES : KEPLER_LINES;
  for (let line = 0; line < count; line++) {
    if (line > 0 && !lines.next()) return 'the file ends inside an ephemeris';
    if (line > 0 && !isIndented(lines)) {
      lines.putBack();
      return 'an ephemeris has too few lines';
    }
    for (let field = line === 0 ? 1 : 0; field < 4; field++) {
      const from = lines.start + indent + field * FIELD_WIDTH;
      const to = Math.min(lines.end, from + FIELD_WIDTH);
      const value = realAt(bytes, from, to);
      // Writers leave spare fields out, but none of the first five lines.
      const isShort = to < from + FIELD_WIDTH && (value !== 0 || line < 5);
      if (isShort && lines.isUnfinished) return 'the file ends inside an ephemeris';
      if (isShort || !Number.isFinite(value)) return 'a value of an ephemeris is not a number in its columns';
      values[4 * line + field - 1] = value;
    }
  }
  // A line too many has shifted the others. GLONASS has a fifth since version 3.05.
  if (lines.next()) {
    if (isIndented(lines) && !lines.isBlank() && (letter !== 'R' || version < 3.045) && !opensHeader(lines)) {
      return 'an ephemeris has too many lines';
    }
    lines.putBack();
  }
  const ephemeris = ephemerisOf(satelliteOf(letter, number), stampMs, values);
  if (isPlausible(ephemeris)) return ephemeris;
  // Satellites that are out of service send empty orbits.
  return ephemeris.healthy ? `the numbers of ${ephemeris.satellite} are not those of a satellite’s orbit` : undefined;
}

const opensHeader = (lines: Lines): RinexKind | undefined =>
  lines.bytes[lines.start + 60] === 'R'.charCodeAt(0) ? kindOfLine(lines.text(), false) : undefined;

function skipHeader(lines: Lines): boolean {
  while (lines.next()) if (lines.text().includes('END OF HEADER')) return true;
  return false;
}

/** Reads RINEX 2, 3 or 4 navigation data. Throws `InputError` if it holds no usable orbit. */
export function readNavigation(name: string, bytes: Uint8Array): { ephemerides: Ephemeris[]; warnings: string[] } {
  let kind = expectRinex(name, bytes, 'navigation');
  const lines = new Lines(bytes);
  if (!skipHeader(lines)) throw new InputError(name, NO_END_OF_HEADER, `line ${lines.number}`);
  const faults = new Faults(name);
  const ephemerides: Ephemeris[] = [];
  let isWanted = true;
  while (lines.next()) {
    const appended = opensHeader(lines);
    if (appended) {
      kind = appended;
      isWanted = kind.holds === 'navigation';
      skipHeader(lines);
    } else if (lines.bytes[lines.start] === OPENS_EPOCH)
      isWanted = kind.version >= 4 && LEGACY_MESSAGE.test(lines.text());
    else if (isWanted && !isIndented(lines) && !lines.isBlank()) {
      const record = readRecord(lines, kind);
      if (typeof record === 'string') faults.damage(lines.number, record, LEFT_OUT);
      else if (record) ephemerides.push(record);
    }
  }
  if (ephemerides.length === 0) {
    const cause = faults.first
      ? `${faults.first.cause}, and no ephemeris is sound`
      : 'it has no orbit of GPS, GLONASS, Galileo, BeiDou or QZSS';
    throw new InputError(name, `${cause}. Add the broadcast orbits of that day from any station.`, faults.first?.place);
  }
  return { ephemerides, warnings: faults.warnings };
}
