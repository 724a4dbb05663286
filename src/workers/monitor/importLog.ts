import { InputError } from '../../core/basics/errors';
import type { Positions } from '../../core/model/positions';
import { formatMinute, spanOf, type Period } from '../../core/basics/time';
import { counted, whole } from '../../core/basics/words';
import { NO_NAVIGATION_DATA } from '../../formats/rinex/convert';
import { Chunker, type Chunk } from '../../formats/ubx/chunks';
import { Clock } from '../../formats/ubx/clock';
import { EphemerisCollector } from '../../formats/ubx/ephemeris';
import { Framer } from '../../formats/ubx/framer';
import { isRaw, rawEpochOf } from '../../formats/ubx/observations';
import { RtkReader } from '../../formats/ubx/rtk';
import { noteLog } from '../../store/raw/decoding';
import { storeLog } from '../../store/recordings';

/** Stores a UBX log as a station's recording, and gives its fixed RTK epochs if it has any. */
export async function importUbxLog(
  siteId: string,
  station: string,
  name: string,
  bytes: Uint8Array,
): Promise<{ positions?: Positions; summary: string; warnings: string[]; rawPeriod?: Period }> {
  const chunks: Chunk[] = [];
  const chunker = new Chunker((chunk) => chunks.push(chunk));
  const clock = new Clock();
  const rtk = new RtkReader();
  const collector = new EphemerisCollector();
  let unusable = 0;
  const stamps = new Set<number>();
  const framer = new Framer((frame) => {
    clock.read(frame);
    chunker.add(frame, clock.nowMs);
    collector.read(frame);
    if (clock.nowMs !== undefined) rtk.read(frame, clock.nowMs);
    if (!isRaw(frame)) return;
    const epoch = rawEpochOf(frame);
    if (epoch) stamps.add(epoch.timeMs);
    else unusable++;
  });
  framer.push(bytes);
  framer.flush();
  chunker.cut();
  rtk.closeEpoch();

  const span = spanOf(chunks);
  if (!span) {
    throw new InputError(
      name,
      'no message in it gives a date. Log RXM-RAWX, RXM-RAW or NAV-PVT, with the antenna under open sky.',
    );
  }
  const added = await storeLog(siteId, station, chunks);
  if (stamps.size > 0 || collector.ephemerides.length > 0) await noteLog(siteId, station, span);
  const positions = rtk.take();
  const rawEpochs = stamps.size;
  const leftOut = unusable > 0 ? ` (${whole(unusable)} more without a date or a measurement left out)` : '';
  const { ephemerides } = collector;
  const ofGps = ephemerides.filter(({ satellite }) => satellite[0] === 'G').length;
  const ofOthers = counted(ephemerides.length - ofGps, 'ephemeris', 'ephemerides');
  const summary =
    `u-blox log${added === 0 ? ', stored already' : ''}: ${formatMinute(span.startMs)} to ${formatMinute(span.endMs)} GPS time, ` +
    `${counted(rawEpochs, 'epoch')} of raw observations${leftOut}, ` +
    `${counted(ofGps, 'GPS ephemeris', 'GPS ephemerides')}, ` +
    `${counted(positions?.timeMs.length ?? 0, 'fixed RTK position')}.` +
    (ephemerides.length > ofGps ? ` It also has ${ofOthers} of other systems.` : '');
  const warnings = [
    framer.damaged > 0 && `${counted(framer.damaged, 'damaged frame')} passed over.`,
    rawEpochs > 0 && ephemerides.length === 0 && `It has ${NO_NAVIGATION_DATA}`,
    rawEpochs === 0 &&
      !positions &&
      'It has neither raw observations nor fixed RTK positions, so it gives no RINEX and no lights.',
    rtk.foreignEpochs > 0 &&
      `${counted(rtk.foreignEpochs, 'position')} left out, measured from another base than the first.`,
    positions?.kind === 'geographic' &&
      'Its positions are absolute (NAV-HPPOSLLH). If the base was given other coordinates, that looks like movement.',
  ];
  const rawPeriod = rawEpochs > 0 ? span : undefined;
  return { positions, summary, rawPeriod, warnings: warnings.filter((warning) => warning !== false) };
}
