/** Hatanaka's compact RINEX, versions 1 and 3, decoded straight to numbers. */
import { SATELLITE_IDS, satelliteAt, type Collector } from './collector';
import type { Layout } from './columns';
import { EpochLine, Flag, OPENS_EPOCH } from './epochLine';
import { MINUS, SPACE, ZERO } from './lines';
import { CUT, NO_EPOCH, NO_NUMBER, NO_SATELLITE, SATELLITES_AT_2, TOO_FEW_LINES } from './plainEpochs';

/** In a text it stands for a new space, and in a number it ends the order of a new arc's differences. */
const AMPERSAND = '&'.charCodeAt(0);
const SATELLITES_AT_3 = 41;
const LONGEST_EPOCH_LINE = SATELLITES_AT_3 + 3 * 999;
const HIGHEST_ORDER = 5;
const NO_ARC = -1;

/** What a satellite's next record is a difference from. */
class Arcs {
  /** By column: the last value in thousandths, then its differences. */
  readonly terms: Float64Array;
  readonly orders: Int8Array;
  readonly highestOrders: Int8Array;
  /** Two for each column: loss of lock and strength. */
  readonly flags: Uint8Array;
  lastEpoch = -1;

  constructor(readonly layout: Layout) {
    this.terms = new Float64Array(layout.count * (HIGHEST_ORDER + 1));
    this.orders = new Int8Array(layout.count);
    this.highestOrders = new Int8Array(layout.count);
    this.flags = new Uint8Array(2 * layout.count);
  }
}

/** A text is sent as its changes: a space keeps the letter that was there. */
function applyChanges(text: Uint8Array, bytes: Uint8Array, from: number, to: number): void {
  for (let at = from; at < to; at++) {
    if (bytes[at] !== SPACE) text[at - from] = bytes[at] === AMPERSAND ? SPACE : bytes[at];
  }
}

/** Decodes the current line into the collector's record. */
function readRecord({ lines, values, indicators, header }: Collector, arcs: Arcs): boolean {
  const { bytes, end } = lines;
  const { terms, orders, highestOrders, flags } = arcs;
  const { count } = arcs.layout;
  let at = lines.start;
  for (let column = 0; column < count; column++, at++) {
    if (at >= end || bytes[at] === SPACE) {
      orders[column] = NO_ARC;
      values[column] = 0;
      continue;
    }
    let order = orders[column];
    if (bytes[at + 1] === AMPERSAND) {
      const highest = bytes[at] - ZERO;
      if (highest < 0 || highest > HIGHEST_ORDER) return false;
      highestOrders[column] = highest;
      order = 0;
      at += 2;
    } else if (order === NO_ARC) return false;
    else if (order < highestOrders[column]) order++;
    orders[column] = order;

    const isNegative = bytes[at] === MINUS;
    if (isNegative) at++;
    const from = at;
    let value = 0;
    for (; at < end && bytes[at] !== SPACE; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) return false;
      value = 10 * value + digit;
    }
    if (at === from || at - from > 15) return false;
    if (isNegative) value = -value;
    const first = column * (HIGHEST_ORDER + 1);
    terms[first + order] = value;
    for (let term = first + order - 1; term >= first; term--) value = terms[term] += value;
    values[column] = value / 1000;
  }
  const flagsEnd = Math.min(end, at + flags.length);
  for (let rest = flagsEnd; rest < end; rest++) if (bytes[rest] !== SPACE) return false;
  applyChanges(flags, bytes, at, flagsEnd);
  const blanksFlags = header.version < 3;
  for (let column = 0; column < count; column++) {
    if (blanksFlags && orders[column] === NO_ARC) flags[2 * column] = SPACE;
    indicators[column] = flags[2 * column];
  }
  return true;
}

class Decoder {
  private readonly epoch = new EpochLine();
  private readonly text = new Uint8Array(LONGEST_EPOCH_LINE);
  private readonly arcs = new Array<Arcs | undefined>(SATELLITE_IDS).fill(undefined);
  private serial = 0;
  private isLost = false;

  constructor(private readonly collector: Collector) {}

  run(): void {
    const { collector, epoch, text } = this;
    const { lines, header, builder } = collector;
    const { bytes } = lines;
    let epochsBefore = 0;
    while (lines.next()) {
      const { start, end } = lines;
      const isFresh = this.atFreshStart();
      if (!isFresh && collector.atHeader()) {
        lines.putBack();
        if (!collector.readHeader()) return;
        continue;
      }
      // Version 3 keeps lines that begin with an ampersand for later use.
      if (!isFresh && (this.isLost || bytes[start] === AMPERSAND)) continue;
      if (isFresh) {
        text.fill(SPACE);
        this.serial++;
        this.isLost = false;
        epochsBefore = builder.epochs;
      }
      const isBlank = lines.isBlank();
      if (isBlank && bytes.subarray(start).every((byte) => byte <= SPACE)) return;
      applyChanges(text, bytes, start, Math.min(end, start + text.length));
      if (lines.isUnfinished) this.lose(builder.epochs, CUT);
      else if (isBlank || !epoch.read(text, 0, text.length, header.version)) {
        // With a line too few or too many, the last epoch's differences went to the wrong satellites.
        this.lose(epochsBefore, NO_EPOCH);
      } else if (epoch.isEvent) collector.readEvent(epoch);
      else if (epoch.flag === Flag.slips) {
        collector.loseLock();
        for (let line = 0; line < epoch.count; line++) lines.next();
      } else {
        epochsBefore = builder.epochs;
        const fault = this.readRecords();
        if (fault) this.lose(epochsBefore, fault);
        if (fault && lines.start > start && this.atFreshStart()) lines.putBack();
      }
    }
  }

  /** An epoch's line that is given whole starts every arc anew. */
  private atFreshStart(): boolean {
    const { lines, header } = this.collector;
    return lines.bytes[lines.start] === (header.version < 3 ? AMPERSAND : OPENS_EPOCH);
  }

  private readRecords(): string | undefined {
    const { collector, epoch, text } = this;
    const { lines } = collector;
    const serial = ++this.serial;
    const listAt = collector.header.version < 3 ? SATELLITES_AT_2 : SATELLITES_AT_3;
    collector.beginEpoch(epoch);
    // The line of the receiver's clock offset, which the solver finds for itself.
    if (!lines.next()) return CUT;
    if (lines.end > lines.start && !/^(\d&)?-?\d* *$/.test(lines.text())) return NO_NUMBER;
    for (let record = 0; record < epoch.count; record++) {
      // A number that is cut short is still a number.
      if (!lines.next() || lines.isUnfinished) return CUT;
      if (this.atFreshStart()) return TOO_FEW_LINES;
      const satellite = satelliteAt(text, listAt + 3 * record);
      if (satellite < 0) return NO_SATELLITE;
      const layout = collector.layoutFor(satellite);
      if (!layout) continue;
      let arcs = this.arcs[satellite];
      if (arcs?.layout !== layout) arcs = this.arcs[satellite] = new Arcs(layout);
      if (arcs.lastEpoch !== serial - 1) {
        arcs.orders.fill(NO_ARC);
        arcs.flags.fill(SPACE);
      }
      arcs.lastEpoch = serial;
      if (!readRecord(collector, arcs)) return 'a compressed observation cannot be decoded';
      collector.addRecord(satellite, layout, false);
    }
    collector.endEpoch(epoch);
    return undefined;
  }

  private lose(epochs: number, cause: string): void {
    const loss =
      cause === CUT
        ? 'That epoch is left out.'
        : 'Each epoch builds on the one before, so all are left out until the compression starts afresh, if it does.';
    this.collector.discard(epochs, this.collector.lines.number, cause, loss);
    this.isLost = true;
  }
}

export const readCompactEpochs = (collector: Collector): void => new Decoder(collector).run();
