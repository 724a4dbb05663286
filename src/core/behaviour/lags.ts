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

export function momentAt(readings: Readings, timeMs: number, knownMs: number): Moment {
  const times = readings.timeMs;
  const index = lowerBound(times, Math.min(Math.floor(timeMs) + 1, knownMs)) - 1;
  if (index < 0) return { readings, timeMs, index, share: 0, ageMs: Infinity, knownMs };
  const sinceMs = timeMs - times[index];
  if (index + 1 === times.length || times[index + 1] >= knownMs)
    return { readings, timeMs, index, share: 0, ageMs: sinceMs, knownMs };
  const stepMs = times[index + 1] - times[index];
  return { readings, timeMs, index, share: sinceMs / stepMs, ageMs: Math.min(sinceMs, stepMs - sinceMs), knownMs };
}

/** Exact for readings joined by straight lines. The weights are normalised, so the first reading does not linger. */
function smooth({ timeMs, values }: Readings, constantMs: number): Float32Array {
  const track = new Float32Array(values.length);
  let [sum, weight, lastStepMs, keep] = [0, 0, 0, 1];
  for (let i = 1; i < values.length; i++) {
    const stepMs = timeMs[i] - timeMs[i - 1];
    if (stepMs !== lastStepMs) [lastStepMs, keep] = [stepMs, Math.exp(-stepMs / constantMs)];
    const ramp = ((values[i] - values[i - 1]) * constantMs) / stepMs;
    sum = values[i] - values[0] - ramp + (sum - (values[i - 1] - values[0]) + ramp) * keep;
    weight = 1 - (1 - weight) * keep;
    track[i] = sum / weight;
  }
  return track;
}

function addUp({ values }: Readings): Float32Array {
  let sum = 0;
  return Float32Array.from(values, (value) => (sum += value));
}

/** Entry i of a track rests on the readings up to the i-th alone, so keeping whole tracks looks at no future. */
const tracks = new WeakMap<Readings, Map<number, Float32Array>>();

function trackOf(readings: Readings, { kind, ms }: Lag): Float32Array {
  let known = tracks.get(readings);
  if (!known) tracks.set(readings, (known = new Map()));
  const key = kind === 'summed' ? -1 : ms;
  let track = known.get(key);
  if (!track) known.set(key, (track = kind === 'summed' ? addUp(readings) : smooth(readings, ms)));
  return track;
}

const between = (values: ArrayLike<number>, { index, share }: Moment): number =>
  share > 0 ? values[index] + share * (values[index + 1] - values[index]) : values[Math.max(0, index)];

/** After the last known reading the influence is taken to stay as it was. */
export function lagged(moment: Moment, lag: Lag): number {
  const { readings, index, share, timeMs } = moment;
  if (lag.kind === 'delayed')
    return between(readings.values, lag.ms === 0 ? moment : momentAt(readings, timeMs - lag.ms, moment.knownMs));
  const value = between(trackOf(readings, lag), moment);
  if (lag.kind === 'summed') return value;
  const smoothed = readings.values[0] + value;
  if (share > 0 || index < 0 || moment.ageMs === 0) return smoothed;
  return readings.values[index] + (smoothed - readings.values[index]) * Math.exp(-moment.ageMs / lag.ms);
}
