import { SECOND_MS, gpsFromWeek } from '../../core/basics/time';
import { isDated } from './clock';
import { decode, decodeBlocks } from './codec';
import type { Frame } from './framer';
import { RXM_RAW, RXM_RAWX } from './messages';
import { SIGNAL_CODES, legacySatelliteName, satelliteName } from './satellites';

/** One signal of one satellite. What the receiver could not measure is NaN. */
export interface Measurement {
  satellite: string;
  /** RINEX 3 band and attribute, such as `1C`. */
  code: string;
  rangeM: number;
  phaseCycles: number;
  dopplerHz: number;
  strengthDbHz: number;
  halfCycleOpen: boolean;
  /** RXM-RAW says itself when it has lost lock. */
  lostLock?: boolean;
  /** RXM-RAWX gives the time in lock, up to 64.5 s, and whether it has taken half a cycle off. */
  lockMs?: number;
  halfCycleSubtracted?: boolean;
  glonassChannel?: number;
}

export interface RawEpoch {
  /** The receiver's own stamp, which is never rounded in a file: the measurements belong to it. */
  week: number;
  towSeconds: number;
  timeMs: number;
  measurements: Measurement[];
}

/** Above 0.02 cycles of noise, phase brings more false fixes than it is worth. RTKLIB draws the same line. */
const MOST_PHASE_NOISE = 5;
const LEAST_QUALITY_FOR_PHASE = 5;

/** u-blox tracks BeiDou's geostationary satellites half a cycle off the others. */
const isBeidouGeostationary = (satellite: string, number: number): boolean =>
  satellite[0] === 'C' && (number <= 5 || number >= 59);

function fromRawx(frame: Frame, version: number): Measurement[] {
  const measurements: Measurement[] = [];
  for (const block of decodeBlocks(RXM_RAWX, frame)) {
    const { tracking, number } = block;
    const satellite = satelliteName(block.system, number);
    const code = satellite && SIGNAL_CODES[satellite[0]][version > 0 ? block.signal : 0];
    if (!satellite || !code) continue;
    const hasPhase = tracking & 2 && (block.phaseNoise & 15) <= MOST_PHASE_NOISE && Math.abs(block.phaseCycles) > 0.5;
    measurements.push({
      satellite,
      code,
      rangeM: tracking & 1 ? block.rangeM : NaN,
      phaseCycles: hasPhase ? block.phaseCycles + (isBeidouGeostationary(satellite, number) ? 0.5 : 0) : NaN,
      dopplerHz: block.dopplerHz,
      strengthDbHz: block.strengthDbHz,
      halfCycleOpen: !(tracking & 4),
      lockMs: block.lockMs,
      halfCycleSubtracted: Boolean(tracking & 8),
      glonassChannel: satellite[0] === 'R' ? block.channelPlus7 - 7 : undefined,
    });
  }
  return measurements;
}

const fromRaw = (frame: Frame): Measurement[] =>
  decodeBlocks(RXM_RAW, frame).flatMap(
    ({ number, rangeM, phaseCycles, dopplerHz, strengthDbHz, quality, lossOfLock }) => {
      const satellite = legacySatelliteName(number);
      if (!satellite) return [];
      return {
        satellite,
        code: '1C',
        rangeM,
        phaseCycles: quality >= LEAST_QUALITY_FOR_PHASE && phaseCycles !== 0 ? phaseCycles : NaN,
        dopplerHz,
        strengthDbHz,
        halfCycleOpen: Boolean(lossOfLock & 2),
        lostLock: Boolean(lossOfLock & 1),
      };
    },
  );

export const isRaw = ({ protocol, type }: Frame): boolean =>
  protocol === 'ubx' && (type === RXM_RAWX.type || type === RXM_RAW.type);

/** From RXM-RAWX or RXM-RAW. Undefined for an epoch with no date or no measurement. */
export function rawEpochOf(frame: Frame): RawEpoch | undefined {
  const rawx = decode(RXM_RAWX, frame);
  const raw = decode(RXM_RAW, frame);
  const stamp = rawx ?? (raw && { week: raw.week, towSeconds: raw.towMs / SECOND_MS });
  if (!stamp || !isDated(stamp.week, stamp.towSeconds)) return undefined;
  const { week, towSeconds } = stamp;
  const measurements = rawx ? fromRawx(frame, rawx.version) : fromRaw(frame);
  return measurements.length > 0
    ? { week, towSeconds, timeMs: gpsFromWeek(week, towSeconds), measurements }
    : undefined;
}
