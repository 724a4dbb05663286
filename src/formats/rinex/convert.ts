import { SECOND_MS, formatIso, type Period } from '../../core/basics/time';
import { nominalMs } from '../ubx/clock';
import { EphemerisCollector } from '../ubx/ephemeris';
import { fixOf } from '../ubx/fix';
import { Framer, type Frame } from '../ubx/framer';
import { chipIdOf, modelOf } from '../ubx/identity';
import { rawEpochOf, type RawEpoch } from '../ubx/observations';
import { navigationFile } from './navigation';
import { columnsOf, epochRecord, observationHeader, type Contents, type Heading } from './observation';
import { SlipTracker } from './slips';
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

function fileName(version: RinexVersion, stem: string, startMs: number, kind: 'o' | 'n'): string {
  return version === '2.11'
    ? `${stem}.${formatIso(startMs).slice(2, 4)}${kind}`
    : `${stem}_${kind === 'o' ? 'MO' : 'GN'}.rnx`;
}

/** Passes on each epoch once and in order, although recordings may overlap. */
function epochsInOrder(onEpoch: (epoch: RawEpoch, timeMs: number) => void): (frame: Frame) => void {
  let lastMs = -Infinity;
  return (frame) => {
    const epoch = rawEpochOf(frame);
    if (!epoch || epoch.timeMs <= lastMs) return;
    lastMs = epoch.timeMs;
    onEpoch(epoch, nominalMs(epoch.timeMs));
  };
}

const isWanted = ({ period, intervalSeconds }: RinexRequest, timeMs: number): boolean =>
  timeMs >= period.startMs && timeMs < period.endMs && timeMs % (intervalSeconds * SECOND_MS || 1) === 0;

async function survey(source: Source, request: RinexRequest, collector: EphemerisCollector): Promise<Contents> {
  const contents: Contents = { signals: new Map(), glonassChannels: new Map() };
  const readEpoch = epochsInOrder((epoch, timeMs) => {
    if (!isWanted(request, timeMs)) return;
    contents.first ??= epoch;
    contents.last = epoch;
    for (const { satellite, code, glonassChannel } of epoch.measurements) {
      const signal = satellite[0] + code;
      contents.signals.set(signal, (contents.signals.get(signal) ?? 0) + 1);
      if (glonassChannel !== undefined) contents.glonassChannels.set(satellite, glonassChannel);
    }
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
 * Turns UBX into a RINEX observation file and a GPS navigation file. It reads the source twice and holds neither it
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
    { name: fileName(version, stem, startMs, 'o'), parts: observationFile(source, request, contents) },
  ];
  const warnings: string[] = [];
  const { ephemerides } = collector;
  if (ephemerides.length > 0) {
    const text = navigationFile(version, ephemerides, startMs, createdAt);
    files.push({ name: fileName(version, stem, startMs, 'n'), parts: [encoder.encode(text)] });
  } else warnings.push(`${station.name} has ${NO_NAVIGATION_DATA}`);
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
