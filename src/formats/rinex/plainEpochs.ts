import { satelliteAt, type Collector } from './collector';
import type { Layout } from './columns';
import { EpochLine, Flag, OPENS_EPOCH } from './epochLine';
import { POINT, SPACE, VALUE_WIDTH, readValue } from './lines';
import { ALL_SYSTEMS } from './observationHeader';

const FIELD_WIDTH = 16;
const FIELDS_PER_LINE_2 = 5;
const SATELLITES_PER_LINE_2 = 12;
export const SATELLITES_AT_2 = 32;

export const CUT = 'the file ends inside an epoch';
export const NO_NUMBER = 'an observation is not a number in its columns';
export const NO_SATELLITE = 'a satellite’s name is missing or cannot be read';
export const TOO_FEW_LINES = 'the epoch before this line has fewer lines than it announces';
export const NO_EPOCH = 'an epoch should begin here, but the line has no valid date, flag and count';

/** What is wrong with an epoch, if anything. */
type Fault = string | undefined;

/** Reads the wanted fields among so many columns from the current line, where the first stands at `at`. */
function readFields(collector: Collector, { wanted }: Layout, at: number, first: number, count: number): boolean {
  const { lines, values, indicators } = collector;
  for (let index = 0; index < wanted.length; index++) {
    const column = wanted[index];
    if (column < first) continue;
    if (column >= first + count) break;
    const field = at + (column - first) * FIELD_WIDTH;
    if (!readValue(lines, field, values, column)) return false;
    indicators[column] = field + VALUE_WIDTH < lines.end ? lines.bytes[field + VALUE_WIDTH] : SPACE;
  }
  return true;
}

function readRecords3(collector: Collector, { count, flag }: EpochLine): Fault {
  const { lines } = collector;
  for (let record = 0; record < count; record++) {
    if (!lines.next()) return CUT;
    const { bytes, start } = lines;
    if (bytes[start] === OPENS_EPOCH) return TOO_FEW_LINES;
    const satellite = start + 3 <= lines.end ? satelliteAt(bytes, start) : -1;
    if (satellite < 0) return NO_SATELLITE;
    const layout = collector.layoutFor(satellite);
    if (!layout) continue;
    if (!readFields(collector, layout, start + 3, 0, layout.count)) return NO_NUMBER;
    collector.addRecord(satellite, layout, flag === Flag.slips);
  }
  return undefined;
}

const satellites = new Int32Array(1000);

function readRecords2(collector: Collector, { count, flag }: EpochLine): Fault {
  const { lines } = collector;
  for (let record = 0; record < count; record++) {
    const place = record % SATELLITES_PER_LINE_2;
    if (place === 0 && record > 0 && !lines.next()) return CUT;
    const at = lines.start + SATELLITES_AT_2 + 3 * place;
    satellites[record] = at + 3 <= lines.end ? satelliteAt(lines.bytes, at) : -1;
    if (satellites[record] < 0) return NO_SATELLITE;
  }
  const columns = collector.header.statedCounts.get(ALL_SYSTEMS) ?? 0;
  for (let record = 0; record < count; record++) {
    const layout = collector.layoutFor(satellites[record]);
    for (let first = 0; first < columns; first += FIELDS_PER_LINE_2) {
      if (!lines.next()) return CUT;
      // Only an epoch's line has a point here. Records have no names, so one line less would shift them all.
      if (lines.start + 18 < lines.end && lines.bytes[lines.start + 18] === POINT) {
        return TOO_FEW_LINES;
      }
      if (layout && !readFields(collector, layout, lines.start, first, FIELDS_PER_LINE_2)) return NO_NUMBER;
    }
    if (layout) collector.addRecord(satellites[record], layout, flag === Flag.slips);
  }
  return undefined;
}

/** Reads the epochs of a plain observation file. After damage it goes on at the next sound epoch. */
export function readPlainEpochs(collector: Collector): void {
  const { lines, header, builder } = collector;
  const epoch = new EpochLine();
  let isLost = false;
  let epochsBefore = 0;
  while (lines.next()) {
    const { start, number } = lines;
    if (!epoch.read(lines.bytes, start, lines.end, header.version)) {
      if (collector.atHeader()) {
        lines.putBack();
        if (!collector.readHeader()) return;
        isLost = false;
      } else if (!isLost && !lines.isBlank() && !lines.text().includes('COMMENT')) {
        // In version 2, a line too many means that the last epoch's records went to the wrong satellites.
        const isSurplus = header.version < 3 && /^(.{16})*.{10}\.\d{3}/.test(lines.text());
        const cause = lines.isUnfinished ? CUT : NO_EPOCH;
        collector.discard(isSurplus ? epochsBefore : builder.epochs, number, cause, 'That epoch is left out.');
        isLost = true;
      }
      continue;
    }
    isLost = false;
    epochsBefore = builder.epochs;
    if (epoch.isEvent) {
      collector.readEvent(epoch);
      continue;
    }
    collector.beginEpoch(epoch);
    const fault = header.version < 3 ? readRecords2(collector, epoch) : readRecords3(collector, epoch);
    if (fault) {
      collector.discard(epochsBefore, lines.number, lines.isUnfinished ? CUT : fault, 'That epoch is left out.');
      lines.returnTo(start, number);
      isLost = true;
    } else collector.endEpoch(epoch);
  }
}
