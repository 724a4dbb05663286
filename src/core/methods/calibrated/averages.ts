import { NOMINAL_REPEAT_MS } from '../../basics/time';

/** A running mean that forgets once it has enough samples. */
export interface Average {
  value: number;
  samples: number;
}

/** Each starts at 1, as if it had so many samples. */
export const averages = (length: number, samples: number): Average[] =>
  Array.from({ length }, () => ({ value: 1, samples }));

export function add(average: Average, value: number, memory: number): void {
  average.samples = Math.min(average.samples + 1, memory);
  average.value += (value - average.value) / average.samples;
}

/** Of parts that divide the satellites' day, the one that a time falls in. */
export const partAt = (parts: Average[], timeMs: number): Average =>
  parts[Math.floor((parts.length * timeMs) / NOMINAL_REPEAT_MS) % parts.length];
