import { SECOND_MS, WEEK_MS } from '../../core/basics/time';
import type { Ephemeris } from '../../core/gnss/ephemeris';
import { Lock, type Observations, type Setup } from '../../core/gnss/observations';
import { joinBytes } from '../ubx/framer';
import type { Measurement, RawEpoch } from '../ubx/observations';
import { navigationFile } from './navigation';
import {
  KINDS_WITHOUT_DOPPLER,
  columnsOf,
  epochRecord,
  noteEpoch,
  observationHeader,
  type Contents,
} from './observation';
import type { RinexVersion } from './text';

const encoder = new TextEncoder();

function epochAt(observations: Observations, epoch: number): RawEpoch {
  const { tracks, track, first, codeM, phaseCycles, strengthDbHz, lock } = observations;
  const measurements: Measurement[] = [];
  for (let at = first[epoch]; at < first[epoch + 1]; at++) {
    const { satellite, signal, channel } = tracks[track[at]];
    measurements.push({
      satellite,
      code: signal,
      rangeM: codeM[at],
      phaseCycles: phaseCycles[at],
      dopplerHz: NaN,
      strengthDbHz: strengthDbHz[at] || NaN,
      halfCycleOpen: Boolean(lock[at] & Lock.halfCycleUnresolved),
      lostLock: Boolean(lock[at] & Lock.slipped),
      glonassChannel: channel,
    });
  }
  const timeMs = observations.timeMs[epoch];
  const towSeconds = (timeMs % WEEK_MS) / SECOND_MS + observations.fractionSeconds[epoch];
  return { week: Math.floor(timeMs / WEEK_MS), towSeconds, timeMs, measurements };
}

const indicatorOf = ({ lostLock, halfCycleOpen }: Measurement): number =>
  (lostLock ? Lock.slipped : 0) | (halfCycleOpen ? Lock.halfCycleUnresolved : 0);

export interface WriteOptions {
  version?: RinexVersion;
  simulated?: boolean;
  createdAt?: Date;
}

/** A RINEX observation file, of version 3.04 unless another is asked for. */
export function writeObservations(
  observations: Observations,
  { marker = '', receiverType = '', antennaType, antennaSerial, antennaOffsetM, roughEcefM }: Setup = {},
  { version = '3.04', simulated = false, createdAt = new Date() }: WriteOptions = {},
): Uint8Array<ArrayBuffer> {
  const model = { name: receiverType, firmware: '', generation: undefined };
  const described = { model, ecefM: roughEcefM, antennaSerial, antennaOffsetM };
  const contents: Contents = { signals: new Map(), glonassChannels: new Map(), ...described };
  for (const epoch of observations.timeMs.keys()) noteEpoch(contents, epochAt(observations, epoch));
  const columns = columnsOf(version, contents);
  const heading = { version, station: { name: marker, antennaType }, simulated, createdAt };
  return joinBytes([
    encoder.encode(observationHeader(heading, contents, columns, KINDS_WITHOUT_DOPPLER)),
    ...Array.from(observations.timeMs, (_, epoch) =>
      encoder.encode(epochRecord(version, columns, epochAt(observations, epoch), indicatorOf, KINDS_WITHOUT_DOPPLER)),
    ),
  ]);
}

export const writeNavigation = (
  ephemerides: readonly Ephemeris[],
  { version = '3.04', createdAt = new Date() }: WriteOptions = {},
): Uint8Array<ArrayBuffer> => encoder.encode(navigationFile(version, ephemerides, createdAt));
