/**
 * The variance that rounding leaves in a displacement, however many epochs are averaged. Two readings that differ by
 * one step say only that the truth lies within a step either way. Noise spreads the readings over several steps, and
 * that error then fades as the first term of its Fourier series does. `seenMm2` is the variance of the rounded epochs.
 */
export function roundingVarianceMm2(stepMm: number | undefined, seenMm2: number): number {
  if (!stepMm) return 0;
  const noiseSteps2 = Math.max(0, (seenMm2 || 0) / stepMm ** 2 - 1 / 4);
  return noiseSteps2 > 1 ? 0 : (stepMm ** 2 / 3) * Math.exp(-4 * Math.PI ** 2 * noiseSteps2);
}
