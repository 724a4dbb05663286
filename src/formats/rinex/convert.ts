import { SECOND_MS, formatIso, type Period } from '../../core/basics/time';
import type { Ephemeris } from '../../core/gnss/ephemeris';
import { nominalMs } from '../ubx/clock';
import { EphemerisCollector } from '../ubx/ephemeris';
import { fixOf } from '../ubx/fix';
import { Framer } from '../ubx/framer';
import { chipIdOf, modelOf } from '../ubx/identity';
import { epochsInOrder } from '../ubx/observations';
import { SlipTracker } from '../ubx/slips';
import { navigationFile } from './navigation';
import { columnsOf, epochRecord, noteEpoch, observationHeader, type Contents, type Heading } from './observation';
import { ascii, type RinexVersion } from './text';

export interface RinexRequest extends Heading {
  period: Period;
  /** Keeps the epochs on this grid; 0 keeps all. */
  intervalSeconds: number;
}

/** Gives the same bytes at each call. Bytes from before the period supply ephemerides and the state of each lock. */
export type Source = () => AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface OutputFile {
  name: string;
  parts: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export const NO_NAVIGATION_DATA =
  'no complete GPS ephemeris (RXM-SFRB or RXM-SFRBX), so there is no navigation file. ' +
  'Record for at least a minute, or use the broadcast orbits of another station.';

const encoder = new TextEncoder();

/** Safe on every file system, and still a name from which the station can be read. */
export const fileStem = (station: string, startMs: number): string =>
  `${ascii(station).replace(/[^\w-]/g, '_')}_${formatIso(startMs).slice(0, 16).replace('T', '_').replace(':', '')}`;

/** In versions 2.11 and 3.04. More orbits are those of GLONASS in the one, and of all systems in the other. */
const ENDINGS = { observations: ['o', 'MO'], gps: ['n', 'GN'], more: ['g', 'MN'] };
type FileKind = keyof typeof ENDINGS;

const fileName = (version: RinexVersion, stem: string, startMs: number, kind: FileKind): string =>
  version === '2.11'
    ? `${stem}.${formatIso(startMs).slice(2, 4)}${ENDINGS[kind][0]}`
    : `${stem}_${ENDINGS[kind][1]}.rnx`;

const isWanted = ({ period, intervalSeconds }: RinexRequest, timeMs: number): boolean =>
  timeMs >= period.startMs && timeMs < period.endMs && timeMs % (intervalSeconds * SECOND_MS || 1) === 0;

async function survey(source: Source, request: RinexRequest, collector: EphemerisCollector): Promise<Contents> {
  const contents: Contents = { signals: new Map(), glonassChannels: new Map() };
  const readEpoch = epochsInOrder((epoch, timeMs) => {
    if (isWanted(request, timeMs)) noteEpoch(contents, epoch);
  });
  const framer = new Framer((frame) => {
    readEpoch(frame);
    collector.read(frame);
    contents.model = modelOf(frame) ?? contents.model;
    contents.chipId = chipIdOf(frame) ?? contents.chipId;
    const fix = fixOf(frame);
    if (fix && fix.kind !== 'none') contents.ecefM = fix.ecefM;
  });
  for await (const bytes of source()) framer.push(bytes);
  framer.flush();
  return contents;
}

async function* observationFile(source: Source, request: RinexRequest, contents: Contents): AsyncGenerator<Uint8Array> {
  const columns = columnsOf(request.version, contents);
  const slips = new SlipTracker();
  const lastMs = contents.last?.timeMs ?? 0;
  let text = observationHeader(request, contents, columns);
  const framer = new Framer(
    epochsInOrder((epoch, timeMs) => {
      slips.read(epoch);
      // A running recording may have grown since the header was made.
      if (isWanted(request, timeMs) && epoch.timeMs <= lastMs) {
        text += epochRecord(request.version, columns, epoch, (measurement) => slips.takeIndicator(measurement));
      } else if (isWanted({ ...request, period: { startMs: 0, endMs: request.period.startMs } }, timeMs)) {
        // The file before this one has flagged these, so hourly files join without a false slip.
        for (const measurement of epoch.measurements) slips.takeIndicator(measurement);
      }
    }),
  );
  for await (const bytes of source()) {
    framer.push(bytes);
    yield encoder.encode(text);
    text = '';
  }
  framer.flush();
  yield encoder.encode(text);
}

/**
 * Turns UBX into a RINEX observation file and navigation files. It reads the source twice and holds neither it
 * nor the result. There are no files if the period has no raw observations.
 */
export async function convertToRinex(
  source: Source,
  request: RinexRequest,
): Promise<{ files: OutputFile[]; warnings: string[] }> {
  const { version, station, createdAt } = request;
  const collector = new EphemerisCollector();
  const contents = await survey(source, request, collector);
  if (!contents.first) {
    return { files: [], warnings: [`${station.name} has no raw observations (RXM-RAW or RXM-RAWX) in this period.`] };
  }
  const startMs = nominalMs(contents.first.timeMs);
  const stem = fileStem(station.name, startMs);
  const files: OutputFile[] = [
    { name: fileName(version, stem, startMs, 'observations'), parts: observationFile(source, request, contents) },
  ];
  const warnings: string[] = [];
  const { ephemerides } = collector;
  const of = (system: string): Ephemeris[] => ephemerides.filter(({ satellite }) => satellite[0] === system);
  const addOrbits = (kind: FileKind, orbits: Ephemeris[]): void => {
    if (orbits.length === 0) return;
    const parts = [encoder.encode(navigationFile(version, orbits, createdAt))];
    files.push({ name: fileName(version, stem, startMs, kind), parts });
  };
  // GPS always has a file of its own, since scripts look for it by name.
  addOrbits('gps', of('G'));
  if (version === '2.11') addOrbits('more', of('R'));
  else if (of('G').length < ephemerides.length) addOrbits('more', ephemerides);
  if (files.length === 1) warnings.push(`${station.name} has ${NO_NAVIGATION_DATA}`);
  const columns = columnsOf(version, contents);
  const leftOut = [...contents.signals.keys()].filter((signal) => !columns.get(signal[0])?.includes(signal.slice(1)));
  if (leftOut.length > 0) {
    warnings.push(
      `${station.name}: RINEX 2.11 has no room for the signals ${leftOut.sort().join(', ')}. Version 3.04 keeps them.`,
    );
  }
  if (!contents.ecefM)
    warnings.push(`${station.name} gave no position of its own, so the header's approximate position is zero.`);
  return { files, warnings };
}
