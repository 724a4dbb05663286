<script lang="ts">
  import type { Triple } from '../../core/basics/triple';

  /** `reachMm` is the least that the picture spans either side of zero, so that noise looks like noise. */
  const { valuesMm, reachMm, low }: { valuesMm: Triple<number[]>; reachMm: number; low: boolean } = $props();

  const scale = $derived(1 / Math.max(reachMm || 0, 0.1, ...valuesMm.flat().filter(Number.isFinite).map(Math.abs)));

  /** `h0` leaves a dot for a block that has no neighbour. */
  const pathOf = (values: number[]): string =>
    values
      .map((value, i) =>
        Number.isFinite(value)
          ? `${Number.isFinite(values[i - 1]) ? 'L' : 'M'}${i} ${(-value * scale).toFixed(2)}${Number.isFinite(values[i - 1]) ? '' : 'h0'}`
          : '',
      )
      .join('');
</script>

<svg class:low viewBox="0 -1.08 {valuesMm[0].length - 1} 2.16" preserveAspectRatio="none" aria-hidden="true">
  <path d="M0 0H{valuesMm[0].length}" stroke="var(--line)" />
  {#each [2, 1, 0] as c (c)}<path d={pathOf(valuesMm[c])} stroke="var(--series-{c + 1})" />{/each}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    height: 2.4rem;
  }
  .low {
    height: 1.4rem;
  }
  path {
    fill: none;
    stroke-width: 1.2;
    stroke-linecap: round;
    vector-effect: non-scaling-stroke;
  }
</style>
