/** Reads one station's coordinates, quality and s from the cursor's row. */
import { triple, type Triple } from '../../../core/basics/triple';
import { quoted } from '../../../core/basics/words';
import type { Epochs } from '../epochs';
import { METRES_PER_UNIT, type Role } from '../mapping';
import type { Writing } from '../resolution';
import { cachedCell } from './cachedCell';
import type { Layout } from './layout';
import { angleOf, decimalsOf, isMissing, metresOf, numberAt } from './numbers';
import { fixedTest } from './fixedCodes';
import type { Rows } from './rows';
import { statedColumnsOf, statedReader } from './stated';

/** RTKLIB's Q for precise point positioning. */
const RTKLIB_PPP = 6;
/** In fewer rows, a column may lack its last decimals only because they were zeros. */
const TELLING_ROWS = 5;

/** What a table holds of one station. */
export interface Track {
  /** Empty where the table does not name it. */
  station: string;
  reader: RowReader;
  epochs: Epochs;
  /** Where each epoch's line begins, kept only if its other cells are to be looked at. */
  lineStarts?: number[];
}

interface Coordinate {
  column: number;
  /** Metres or degrees, or NaN. */
  read: () => number;
  writing: Writing;
  /** What a plain number in the column is divided by; NaN where more than that is needed. */
  divisor: number;
}

function lengthAt(rows: Rows, { sample, header, mapping, known }: Layout, roles: Role[], axis: number): Coordinate {
  const placeOf = (role: Role): number => roles.indexOf(role === 'up' && roles.includes('down') ? 'down' : role);
  const all = (['east', 'north', 'up'] as const).map(placeOf);
  const column = all[axis];
  const unit = METRES_PER_UNIT[header.names[column]?.unit ?? mapping.unit];
  const perMetre = (roles[column] === 'down' ? -1 : 1) / unit;
  const peers = sample.rows.length < TELLING_ROWS && mapping.kind !== 'geographic' ? all : [column];
  const step = unit * 10 ** -Math.max(...peers.map((c) => sample.columns[c]?.decimals ?? 0));
  const read = (): number => {
    const length = numberAt(rows, column, false);
    return Number.isNaN(length) ? Math.sign(perMetre) * metresOf(rows.text(column), rows.mark) : length / perMetre;
  };
  const wholeAt = known?.entry.wholeMetres?.[axis];
  return {
    column,
    writing: { step, unit },
    divisor: wholeAt ? NaN : perMetre,
    read: wholeAt ? () => numberAt(rows, wholeAt, false) + read() : read,
  };
}

function angleAt(rows: Rows, { sample }: Layout, roles: Role[], role: 'north' | 'east'): Coordinate {
  const column = roles.indexOf(role);
  const angle = role === 'north' ? 'latitude' : 'longitude';
  const [minutes, seconds] = [`${angle}Minutes` as const, `${angle}Seconds` as const].map((part) =>
    roles.indexOf(part),
  );
  const sixtieths = (place: number): number => {
    const value = place < 0 ? 0 : Math.abs(numberAt(rows, place, false));
    return value <= 60 ? value : NaN;
  };
  const last = Math.max(column, minutes, seconds);
  // Some exports put the hemisphere in a column of its own.
  const hemisphere = cachedCell(rows, last + 1, (text) => (text === (role === 'north' ? 'S' : 'W') ? -1 : 1));
  const numbers = (sample.columns[last]?.cells ?? []).map((cell) => cell.match(/\d[\d.,]*/g) ?? ['']);
  const unit = 60 ** -(seconds >= 0 ? 2 : minutes >= 0 ? 1 : (numbers[0]?.length ?? 1) - 1);
  return {
    column,
    divisor: NaN,
    writing: { unit, step: unit * 10 ** -Math.max(0, ...numbers.map((parts) => decimalsOf(parts.at(-1)!))) },
    read: () => {
      const degrees = numberAt(rows, column, false);
      if (Number.isNaN(degrees)) return angleOf(rows.text(column));
      // Just west of Greenwich the sign stands on a zero.
      const sign = degrees < 0 || Object.is(degrees, -0) ? -1 : hemisphere();
      return sign * (Math.abs(degrees) + sixtieths(minutes) / 60 + sixtieths(seconds) / 3600);
    },
  };
}

export class RowReader {
  /** The last column that it looks at. */
  readonly lastColumn: number;
  readonly writings: Triple<Writing>;
  /** Whether a row was marked as PPP. */
  sawPpp = false;
  private readonly coordinates: Triple<Coordinate>;
  private readonly values = new Float64Array(3);
  /** None where the table has no word on quality. */
  private readonly fixed?: () => boolean;
  private readonly stated?: ReturnType<typeof statedReader>;

  constructor(
    private readonly rows: Rows,
    private readonly layout: Layout,
    roles: Role[],
    intervalMs: number,
  ) {
    this.coordinates =
      layout.mapping.kind === 'geographic'
        ? [
            angleAt(rows, layout, roles, 'north'),
            angleAt(rows, layout, roles, 'east'),
            lengthAt(rows, layout, roles, 2),
          ]
        : triple((axis) => lengthAt(rows, layout, roles, axis));
    this.writings = triple((c) => this.coordinates[c].writing);
    this.fixed = this.fixedReader(roles);
    const stated = statedColumnsOf(layout, roles, intervalMs);
    this.stated = stated && statedReader(rows, stated);
    const lastRole = roles.findLastIndex((role) => role !== 'ignore');
    this.lastColumn = Math.max(lastRole, ...(stated?.columns ?? []), ...(layout.known?.fixedColumns ?? []));
  }

  /** Whether all three coordinates are numbers. */
  read(): boolean {
    const { values, coordinates } = this;
    const { numbers, count } = this.rows;
    for (let c = 0; c < 3; c++) {
      const { column, divisor } = coordinates[c];
      const plain = column < count ? numbers[column] / divisor : NaN;
      values[c] = Number.isNaN(plain) ? coordinates[c].read() : plain;
    }
    return Number.isFinite(values[0] + values[1] + values[2]);
  }

  fault(): string | undefined {
    const bad = this.coordinates
      .map(({ column }, c) => (Number.isFinite(this.values[c]) ? '' : this.rows.text(column)))
      .find((cell) => !isMissing(cell));
    return bad && `${quoted(bad)} is not a valid coordinate.`;
  }

  /** Adds what `read` has read. */
  store({ epochs, lineStarts }: Track, timeMs: number): void {
    const { rows, values } = this;
    const a = values[0];
    const b = values[1];
    const c = values[2];
    if (
      !Number.isFinite(a + b + c) ||
      (a === b && Math.abs(b) === Math.abs(c) && this.isPlaceholder(a, epochs.count))
    ) {
      epochs.missing++;
      return;
    }
    epochs.add(rows.line, timeMs, values, this.fixed ? this.fixed() : true);
    if (this.stated) epochs.state(this.stated(a, b, c));
    lineStarts?.push(rows.lineStart);
  }

  /** Programs write 0 0 0 or −9999 −9999 −9999 for an epoch without a solution. */
  private isPlaceholder(a: number, count: number): boolean {
    if (a !== 0) return /^-?9999/.test(this.rows.text(this.coordinates[2].column));
    return !(count === 0 && this.layout.known?.entry.startsAtZero);
  }

  private fixedReader(roles: Role[]): (() => boolean) | undefined {
    const { rows } = this;
    const { known, mapping, recognition } = this.layout;
    const places = known?.fixedColumns;
    if (places) return () => known.entry.fixed!.test(...places.map((c) => numberAt(rows, c, false)));
    const role = roles.includes('nmeaQuality') ? 'nmeaQuality' : 'quality';
    const column = roles.indexOf(role);
    if (column < 0) return undefined;
    if (recognition.format !== 'RTKLIB' || mapping.fixedCodes)
      return cachedCell(rows, column, fixedTest(role, mapping.fixedCodes));
    return () => {
      const q = numberAt(rows, column, false);
      if (q === RTKLIB_PPP) this.sawPpp = true;
      return q === 1 || q === RTKLIB_PPP;
    };
  }
}
