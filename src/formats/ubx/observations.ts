import { SECOND_MS, gpsFromWeek } from '../../core/basics/time';
import { isBeidouGeostationary } from '../../core/gnss/signals';
import { isDated, nominalMs } from './clock';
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

/**
 * Above this index, phase brings more false fixes than it is worth. Generation 9 states far more noise than generation 8
 * for a phase that is as good. RTKLIB's demo5 draws the same lines.
 */
const MOST_PHASE_NOISE = { generation8: 5, later: 14 };
const LEAST_QUALITY_FOR_PHASE = 5;

function fromRawx(frame: Frame, version: number): Measurement[] {
  const measurements: Measurement[] = [];
  const blocks = decodeBlocks(RXM_RAWX, frame);
  // Only later generations have a second band. Judging each frame alone gives one result however a log is cut.
  const mostNoise = MOST_PHASE_NOISE[version > 0 && blocks.some(({ signal }) => signal > 1) ? 'later' : 'generation8'];
  for (const block of blocks) {
    const { tracking, number } = block;
    const satellite = satelliteName(block.system, number);
    const code = satellite && SIGNAL_CODES[satellite[0]][version > 0 ? block.signal : 0];
    if (!satellite || !code) continue;
    const hasPhase = tracking & 2 && (block.phaseNoise & 15) <= mostNoise && Math.abs(block.phaseCycles) > 0.5;
    measurements.push({
      satellite,
      code,
      rangeM: tracking & 1 ? block.rangeM : NaN,
      // u-blox tracks BeiDou's geostationary satellites half a cycle off the others.
      phaseCycles: hasPhase ? block.phaseCycles + (isBeidouGeostationary(satellite) ? 0.5 : 0) : NaN,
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

/** Passes on each epoch once and in order, although recordings may overlap. */
export function epochsInOrder(onEpoch: (epoch: RawEpoch, timeMs: number) => void): (frame: Frame) => void {
  let lastMs = -Infinity;
  return (frame) => {
    const epoch = rawEpochOf(frame);
    if (!epoch || epoch.timeMs <= lastMs) return;
    lastMs = epoch.timeMs;
    onEpoch(epoch, nominalMs(epoch.timeMs));
  };
}
