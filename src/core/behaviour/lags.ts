/** An influence as a structure feels it: late, smoothed or added up. */
import type { Readings } from '../model/influence';
import { lowerBound } from '../model/series';

/**
 * - `delayed`: the reading of `ms` ago
 * - `smoothed`: an exponential mean with that time constant, as heat soaks into concrete
 * - `summed`: all readings so far, as rain pushes a slope on for good
 */
export interface Lag {
  kind: 'delayed' | 'smoothed' | 'summed';
  ms: number;
}

export const AT_ONCE: Lag = { kind: 'delayed', ms: 0 };

/** A time among the readings. */
export interface Moment {
  readings: Readings;
  tracks: Tracks;
  timeMs: number;
  /** The last reading at or before it; −1 if there is none. */
  index: number;
  /** How far it is on the way to the next reading; 0 where that one is not known yet. */
  share: number;
  /** The time to the nearest known reading. */
  ageMs: number;
  /** Readings at or after this time are not looked at. */
  knownMs: number;
}

/** By lag. Entry i of a track rests on the readings up to the i-th alone, so a whole track looks at no future. */
type Tracks = Map<number, Float32Array>;

const allTracks = new WeakMap<Readings, Tracks>();

export function momentAt(readings: Readings, timeMs: number, knownMs: number): Moment {
  let tracks = allTracks.get(readings);
  if (!tracks) allTracks.set(readings, (tracks = new Map()));
  const times = readings.timeMs;
  const index = lowerBound(times, Math.min(Math.floor(timeMs) + 1, knownMs)) - 1;
  const sinceMs = index < 0 ? Infinity : timeMs - times[index];
  const moment = { readings, tracks, timeMs, index, share: 0, ageMs: sinceMs, knownMs };
  if (index >= 0 && index + 1 < times.length && times[index + 1] < knownMs) {
    moment.share = sinceMs / (times[index + 1] - times[index]);
    moment.ageMs = Math.min(sinceMs, times[index + 1] - timeMs);
  }
  return moment;
}

/** From the first reading, and as an offset from it. Exact for readings joined by straight lines. */
function smooth({ timeMs, values }: Readings, constantMs: number): Float32Array {
  const track = new Float32Array(values.length);
  let level = values[0];
  let lastStepMs = 0;
  let keep = 1;
  for (let i = 1; i < values.length; i++) {
    const stepMs = timeMs[i] - timeMs[i - 1];
    if (stepMs !== lastStepMs) keep = Math.exp(-(lastStepMs = stepMs) / constantMs);
    const ramp = ((values[i] - values[i - 1]) * constantMs) / stepMs;
    level = values[i] - ramp + (level - values[i - 1] + ramp) * keep;
    track[i] = level - values[0];
  }
  return track;
}

function addUp({ values }: Readings): Float32Array {
  let sum = 0;
  return Float32Array.from(values, (value) => (sum += value));
}

function trackOf({ readings, tracks }: Moment, { kind, ms }: Lag): Float32Array {
  // A small whole number is a far quicker key.
  const key = (ms / 1000) | 0;
  let track = tracks.get(key);
  if (!track) tracks.set(key, (track = kind === 'summed' ? addUp(readings) : smooth(readings, ms)));
  return track;
}

const between = (values: ArrayLike<number>, { index, share }: Moment): number =>
  share > 0 ? values[index] + share * (values[index + 1] - values[index]) : values[Math.max(0, index)];

/** After the last known reading the influence is taken to stay as it was. */
export function lagged(moment: Moment, lag: Lag): number {
  const { readings, index, share, timeMs } = moment;
  if (lag.kind === 'delayed')
    return between(readings.values, lag.ms === 0 ? moment : momentAt(readings, timeMs - lag.ms, moment.knownMs));
  const value = between(trackOf(moment, lag), moment);
  if (lag.kind === 'summed') return value;
  const smoothed = readings.values[0] + value;
  if (share > 0 || index < 0 || moment.ageMs === 0) return smoothed;
  return readings.values[index] + (smoothed - readings.values[index]) * Math.exp(-moment.ageMs / lag.ms);
}
