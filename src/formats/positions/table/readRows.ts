import { Epochs } from '../epochs';
import { METRES_PER_UNIT, type Role } from '../mapping';
import { cutLineWarning } from '../outcome';
import { quoted } from '../../../core/basics/words';
import { cachedCell } from './cachedCell';
import { isCutShort } from './cutLine';
import { Interludes } from './interludes';
import { lengthRolesOf, type Layout } from './layout';
import { angleOf, isMissing, isNumber, metresOf, numberAt } from './numbers';
import { isFixed } from './quality';
import { BLANKS, type Rows } from './rows';
import { rowsFrom } from './sample';
import { timeFormOf } from './timeColumns';
import { timeReader } from './timeReader';

/** After Q come the number of satellites, six standard deviations, age and ratio. */
const RTKLIB_TAIL_CELLS = 9;

/** Gives one coordinate of the cursor's row in metres or degrees, or NaN. */
function coordinateReader(rows: Rows, { header, mapping }: Layout, role: Role): () => number {
  const column = mapping.columns.indexOf(role);
  if (lengthRolesOf(mapping).includes(role)) {
    const perMetre = 1 / METRES_PER_UNIT[header.names[column]?.unit ?? mapping.unit];
    return () => {
      const length = numberAt(rows, column, false);
      return Number.isNaN(length) ? metresOf(rows.text(column), rows.mark) : length / perMetre;
    };
  }
  const angle = role === 'north' ? 'latitude' : 'longitude';
  const [minutes, seconds] = [`${angle}Minutes` as const, `${angle}Seconds` as const].map((part) =>
    mapping.columns.indexOf(part),
  );
  const sixtieths = (place: number): number => {
    const value = place < 0 ? 0 : Math.abs(numberAt(rows, place, false));
    return value <= 60 ? value : NaN;
  };
  // Some exports put the hemisphere in a column of its own.
  const hemisphereAt = Math.max(column, minutes, seconds) + 1;
  const hemisphere = cachedCell(rows, hemisphereAt, (text) => (text === (role === 'north' ? 'S' : 'W') ? -1 : 1));
  return () => {
    const degrees = numberAt(rows, column, false);
    if (Number.isNaN(degrees)) return angleOf(rows.text(column));
    // Just west of Greenwich the sign stands on a zero.
    const sign = degrees < 0 || Object.is(degrees, -0) ? -1 : hemisphere();
    return sign * (Math.abs(degrees) + sixtieths(minutes) / 60 + sixtieths(seconds) / 3600);
  };
}

function fixedReader(rows: Rows, columns: Role[]): () => boolean {
  const [role, code] = columns.includes('nmeaQuality') ? (['nmeaQuality', 4] as const) : (['quality', 1] as const);
  return columns.includes(role) ? cachedCell(rows, columns.indexOf(role), (text) => isFixed(text, code)) : () => true;
}

function stationCheck(rows: Rows, columns: Role[]): () => void {
  if (!columns.includes('station')) return () => undefined;
  let first = '';
  return cachedCell(rows, columns.indexOf('station'), (name) => {
    first ||= name;
    if (name === '' || name.toLowerCase() === first.toLowerCase()) return;
    throw rows.error(
      `the table holds more than one station, ${quoted(first)} and ${quoted(name)}. Save one file for each.`,
    );
  });
}

const isLastLine = (rows: Rows): boolean => rows.bytes.subarray(rows.lineEnd).every((byte) => byte <= BLANKS);

export function readRows(layout: Layout): Epochs {
  const { sample, header, mapping } = layout;
  const { columns, kind } = mapping;
  const rows = rowsFrom(sample, header.firstLine);
  const epochs = new Epochs(sample.name, kind, Math.ceil(sample.bytes.length / Math.max(20, sample.bytesPerRow)));
  const interludes = new Interludes(rows, layout);
  const time = timeReader(rows, sample, mapping);
  const roles: Role[] = kind === 'geographic' ? ['north', 'east', 'up'] : ['east', 'north', 'up'];
  const readers = roles.map((role) => coordinateReader(rows, layout, role));
  const [first, second, third] = readers;
  const fixed = fixedReader(rows, columns);
  const checkStation = stationCheck(rows, columns);
  const usedWidth = columns.findLastIndex((role) => role !== 'ignore') + 1;
  // The cell after the last used one may hold its zone or hemisphere.
  rows.neededCells = usedWidth + 1;
  let width = sample.columns.length;
  let afterComment = true;

  /** A lost or an extra cell shifts those behind it, and two lines may have run together. */
  const widthFits = (): boolean => {
    // Joined RTKLIB files may differ in the columns that follow the used ones.
    const isRtklibRow = layout.recognition.format === 'RTKLIB' && Number.isInteger(numberAt(rows, usedWidth, false));
    if (afterComment && isRtklibRow && rows.count >= usedWidth + RTKLIB_TAIL_CELLS && rows.ended) width = rows.count;
    if (rows.count > width)
      return (rows.delimiter !== BLANKS && rows.count <= columns.length) || !rows.cells().slice(width).some(isNumber);
    const isFloatOfWa1 =
      layout.recognition.format === 'Wa1' && /float|dgnss/i.test(rows.text(columns.indexOf('quality')));
    return rows.fullCount >= width || isFloatOfWa1;
  };
  const timeFault = (): string => {
    const cells = timeFormOf(columns)!.map((role) => rows.text(columns.indexOf(role)));
    return `${quoted(cells.join(' ').trim() || rows.lineText())} is not a valid time.`;
  };
  const coordinateFault = (): string | undefined => {
    const bad = roles
      .map((role) => rows.text(columns.indexOf(role)))
      .find((cell, c) => !Number.isFinite(readers[c]()) && !isMissing(cell));
    return bad && `${quoted(bad)} is not a valid coordinate.`;
  };

  while (rows.next()) {
    if (rows.isComment()) {
      interludes.pass();
      afterComment = true;
      continue;
    }
    const timeMs = time();
    const a = first();
    const b = second();
    const c = third();
    const hasNumbers = Number.isFinite(a + b + c);
    if (!hasNumbers || Number.isNaN(timeMs) || rows.count !== width || !rows.ended) {
      const fits = rows.count === width || widthFits();
      const widthFault = fits ? undefined : `the line has ${rows.fullCount} values where the others have ${width}.`;
      const fault = Number.isNaN(timeMs) ? timeFault() : (widthFault ?? coordinateFault());
      const isShort = !fits && rows.count < width && /^\d/.test(rows.lineText());
      if (rows.ended ? isShort && isLastLine(rows) : isShort || isCutShort(rows)) {
        if (!Number.isNaN(timeMs)) interludes.close();
        epochs.warnings.push(cutLineWarning(rows.line));
        break;
      }
      if (fault) {
        interludes.pass(fault);
        continue;
      }
    }
    afterComment = false;
    interludes.close();
    checkStation();
    // Programs write 0 0 0 or −9999 −9999 −9999 for an epoch without a solution.
    const isPlaceholder = a === b && b === c && (a === 0 || /^-?9999/.test(rows.text(columns.indexOf('up'))));
    if (hasNumbers && !isPlaceholder) epochs.add(rows.line, timeMs, a, b, c, fixed());
    else epochs.missing++;
  }
  epochs.warnings.push(...interludes.finish());
  return epochs;
}
