import type { Triple } from '../basics/triple';
import type { SkyResiduals } from './skyResiduals';

/** What became of an epoch. All but the first say why it is not fixed. */
export const STATUSES = [
  'fixed',
  /** The integers are being searched for, after a start, a gap or many slips. */
  'searching',
  /** Too few signals, or too bunched, to prove a position. */
  'weak',
  /** The phases do not fit one position: obstructions, strong reflections or the atmosphere. */
  'noisy',
  'fewSatellites',
  'noOrbits',
] as const;
export type Status = (typeof STATUSES)[number];

/** Per common epoch of a baseline, in ascending time. */
export interface Solution {
  timeMs: Float64Array;
  /** From the base's marker to the rover's, along the base's east, north and up; NaN where there is no position. */
  enuM: Triple<Float64Array>;
  /** An index into STATUSES. */
  status: Uint8Array;
  satellites: Uint8Array;
  slips: Uint8Array;
  /** The weighted root mean square of a fixed epoch's residuals. */
  residualMm: Float32Array;
  /** Of the epochs that this call has read. */
  sky: SkyResiduals;
}

export type Epochs = Omit<Solution, 'sky'>;

export const allocateEpochs = (count: number): Epochs => ({
  timeMs: new Float64Array(count),
  enuM: [new Float64Array(count), new Float64Array(count), new Float64Array(count)],
  status: new Uint8Array(count),
  satellites: new Uint8Array(count),
  slips: new Uint8Array(count),
  residualMm: new Float32Array(count),
});

export const sliceEpochs = (epochs: Epochs, from: number, to: number): Epochs => ({
  timeMs: epochs.timeMs.slice(from, to),
  enuM: epochs.enuM.map((column) => column.slice(from, to)) as Triple<Float64Array>,
  status: epochs.status.slice(from, to),
  satellites: epochs.satellites.slice(from, to),
  slips: epochs.slips.slice(from, to),
  residualMm: epochs.residualMm.slice(from, to),
});

export function copyEpochs(source: Epochs, target: Epochs, at: number): void {
  for (const key of ['timeMs', 'status', 'satellites', 'slips', 'residualMm'] as const)
    target[key].set(source[key], at);
  source.enuM.forEach((column, c) => target.enuM[c].set(column, at));
}

/** Each part replaces those before it from its first epoch on. */
export function joinEpochs(parts: readonly Epochs[]): Epochs {
  const joined = allocateEpochs(parts.reduce((total, { timeMs }) => total + timeMs.length, 0));
  let count = 0;
  for (const part of parts) {
    while (count > 0 && joined.timeMs[count - 1] >= part.timeMs[0]) count--;
    copyEpochs(part, joined, count);
    count += part.timeMs.length;
  }
  return count < joined.timeMs.length ? sliceEpochs(joined, 0, count) : joined;
}
