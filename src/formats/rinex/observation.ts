import type { Station } from '../../core/model/site';
import type { Triple } from '../../core/basics/triple';
import type { Model } from '../ubx/identity';
import type { Measurement, RawEpoch } from '../ubx/observations';
import { SIGNAL_CODES } from '../ubx/satellites';
import {
  calendarFields,
  headerLine,
  headerList,
  inGroups,
  integerField,
  openingLines,
  realField,
  stampOf,
  textField,
  type RinexVersion,
} from './text';

/** What a header has to say about the epochs that follow it. */
export interface Contents {
  first?: RawEpoch;
  last?: RawEpoch;
  /** How often each signal occurs, by system letter and code, such as `G1C`. */
  signals: Map<string, number>;
  glonassChannels: Map<string, number>;
  model?: Model;
  chipId?: string;
  ecefM?: Triple;
  /** East, north and up; it replaces the station's antenna height. */
  antennaOffsetM?: Triple;
  antennaSerial?: string;
}

/** For each system, the signal that fills each group of columns; undefined leaves the group blank. */
export type Columns = Map<string, (string | undefined)[]>;

/** Code, phase, Doppler and strength. */
const KINDS = ['C', 'L', 'D', 'S'];
export const KINDS_WITHOUT_DOPPLER = ['C', 'L', 'S'];
const SYSTEMS_IN_2_11 = 'GRES';
const FIELD_WIDTH = 16;
const BLANK = ' '.repeat(FIELD_WIDTH);

const bandsOf = (codes: (string | undefined)[]): string[] =>
  [...new Set(codes.flatMap((code) => code?.[0] ?? []))].sort();

/** Version 2.11 has one set of columns for all systems and one signal in each band, so it takes the commonest. */
export function columnsOf(version: RinexVersion, { signals }: Contents): Columns {
  const commonestFirst = [...signals].sort((a, b) => b[1] - a[1]).map(([signal]) => signal);
  const systems = Object.keys(SIGNAL_CODES)
    .filter((system) => version !== '2.11' || SYSTEMS_IN_2_11.includes(system))
    .map((system) => ({
      system,
      codes: commonestFirst.filter((each) => each[0] === system).map((each) => each.slice(1)),
    }))
    .filter(({ codes }) => codes.length > 0);
  const bands = bandsOf(systems.flatMap(({ codes }) => codes));
  return new Map(
    systems.map(({ system, codes }) => [
      system,
      version === '2.11' ? bands.map((band) => codes.find((code) => code[0] === band)) : codes.sort(),
    ]),
  );
}

function typeLines2(columns: Columns, kinds: string[]): string {
  const bands = bandsOf([...columns.values()].flat());
  const types = bands.flatMap((band) => kinds.map((kind) => (kind + band).padStart(6)));
  return (
    headerLine(integerField(1, 6) + integerField(Number(bands.includes('2')), 6), 'WAVELENGTH FACT L1/2') +
    headerList(integerField(types.length, 6), types, 9, '# / TYPES OF OBSERV')
  );
}

function typeLines3(columns: Columns, { glonassChannels }: Contents, kinds: string[]): string {
  const lines = [...columns].map(([system, codes]) => {
    const types = codes.flatMap((code) => kinds.map((kind) => ` ${kind}${code}`));
    return headerList(system + integerField(types.length, 5), types, 13, 'SYS / # / OBS TYPES');
  });
  lines.push(headerLine('DBHZ', 'SIGNAL STRENGTH UNIT'));
  // The shifts and biases are left blank, which says that none was applied and none is known.
  for (const [system, codes] of columns)
    lines.push(...codes.map((code) => headerLine(`${system} L${code}`, 'SYS / PHASE SHIFT')));
  const slots = [...glonassChannels].map(([satellite, channel]) => `${satellite}${integerField(channel, 3)} `).sort();
  lines.push(headerList(`${integerField(slots.length, 3)} `, slots, 8, 'GLONASS SLOT / FRQ #'));
  lines.push(
    headerLine(['C1C', 'C1P', 'C2C', 'C2P'].map((code) => ` ${code}`.padEnd(13)).join(''), 'GLONASS COD/PHS/BIS'),
  );
  return lines.join('');
}

function timeLine(epoch: RawEpoch | undefined, label: string): string {
  if (!epoch) return '';
  const { calendar, second } = stampOf(epoch.week, epoch.towSeconds);
  return headerLine(
    `${calendar.map((value) => integerField(value, 6)).join('')}${realField(second, 13, 7)}     GPS`,
    label,
  );
}

export interface Heading {
  version: RinexVersion;
  station: Station;
  simulated: boolean;
  createdAt: Date;
}

export function observationHeader(
  { version, station, simulated, createdAt }: Heading,
  contents: Contents,
  columns: Columns,
  kinds = KINDS,
): string {
  const { chipId = '', model, ecefM = [0, 0, 0] } = contents;
  const [eastM, northM, upM] = contents.antennaOffsetM ?? [0, 0, station.antennaHeightM ?? 0];
  const lengths = (metres: number[]): string => metres.map((value) => realField(value, 14, 4)).join('');
  const texts = (...values: string[]): string => values.map((value) => textField(value, 20)).join('');
  return [
    openingLines(version, 'OBSERVATION DATA', columns.size === 1 ? [...columns.keys()][0] : 'M', createdAt),
    simulated ? headerLine('SIMULATED DATA, NOT A MEASUREMENT', 'COMMENT') : '',
    headerLine(station.marker || station.name, 'MARKER NAME'),
    headerLine('', 'OBSERVER / AGENCY'),
    headerLine(texts(chipId, model?.name ?? 'u-blox', model?.firmware ?? ''), 'REC # / TYPE / VERS'),
    headerLine(texts(contents.antennaSerial ?? '', station.antennaType ?? ''), 'ANT # / TYPE'),
    headerLine(lengths(ecefM), 'APPROX POSITION XYZ'),
    headerLine(lengths([upM, eastM, northM]), 'ANTENNA: DELTA H/E/N'),
    version === '2.11' ? typeLines2(columns, kinds) : typeLines3(columns, contents, kinds),
    timeLine(contents.first, 'TIME OF FIRST OBS'),
    timeLine(contents.last, 'TIME OF LAST OBS'),
    headerLine('', 'END OF HEADER'),
  ].join('');
}

/** A value that would overflow its F14.3 field is no measurement. */
const valueField = (value: number, indicator = 0): string =>
  value > -1e9 && value < 1e10 ? `${realField(value, 14, 3)}${indicator || ' '} ` : BLANK;

export function noteEpoch(contents: Contents, epoch: RawEpoch): void {
  contents.first ??= epoch;
  contents.last = epoch;
  for (const { satellite, code, glonassChannel } of epoch.measurements) {
    const signal = satellite[0] + code;
    contents.signals.set(signal, (contents.signals.get(signal) ?? 0) + 1);
    if (glonassChannel !== undefined) contents.glonassChannels.set(satellite, glonassChannel);
  }
}

/** One epoch's record; empty if it has no satellite that the columns have room for. */
export function epochRecord(
  version: RinexVersion,
  columns: Columns,
  epoch: RawEpoch,
  indicatorOf: (measurement: Measurement) => number,
  kinds = KINDS,
): string {
  const rows = new Map<string, string[]>();
  for (const measurement of epoch.measurements) {
    const { satellite, code, rangeM, phaseCycles, dopplerHz, strengthDbHz } = measurement;
    const codes = columns.get(satellite[0]);
    if (!codes?.includes(code)) continue;
    const row = rows.get(satellite) ?? new Array<string>(codes.length * kinds.length).fill(BLANK);
    rows.set(satellite, row);
    const at = codes.indexOf(code) * kinds.length;
    row[at] = valueField(rangeM);
    row[at + 1] = valueField(phaseCycles, indicatorOf(measurement));
    if (kinds.includes('D')) row[at + 2] = valueField(dopplerHz);
    row[at + kinds.length - 1] = valueField(strengthDbHz);
  }
  if (rows.size === 0) return '';
  const { calendar, second } = stampOf(epoch.week, epoch.towSeconds);
  const opening = `${calendarFields(version, calendar)}${realField(second, 11, 7)}  0${integerField(rows.size, 3)}`;
  const lines =
    version === '2.11'
      ? [
          ...inGroups([...rows.keys()], 12).map((group, line) => (line ? '' : opening).padEnd(32) + group.join('')),
          ...[...rows.values()].flatMap((row) => inGroups(row, 5).map((group) => group.join(''))),
        ]
      : [`>${opening}`, ...[...rows].map(([satellite, row]) => satellite + row.join(''))];
  return `${lines.join('\n')}\n`;
}
