<script lang="ts">
  import type { SkySatellite } from '../../formats/ubx/sky';
  import { skyPlace } from '../parts/skyPlace';

  const { satellites }: { satellites: SkySatellite[] } = $props();

  /** More names would cover one another. */
  const MOST_NAMED = 20;

  const placed = $derived(
    satellites.filter(({ elevationDeg, azimuthDeg }) => elevationDeg > 0 && elevationDeg <= 90 && azimuthDeg >= 0),
  );
</script>

<svg viewBox="-108 -108 216 216" role="img" aria-label="Sky plot of {placed.length} satellites">
  {#each [30, 60, 90] as radius (radius)}<circle r={radius} class="ring" />{/each}
  <path d="M-90 0H90M0 -90V90" class="ring" />
  {#each ['N', 'E', 'S', 'W'] as side, quarter (side)}<text {...skyPlace(90 * quarter, -11)} class="axis">
      {side}
    </text>{/each}
  {#each [30, 60] as elevationDeg (elevationDeg)}<text {...skyPlace(15, elevationDeg)} class="axis">
      {elevationDeg}°
    </text>{/each}
  {#each placed as { name, azimuthDeg, elevationDeg, used, strengthDbHz }, index (index)}
    {@const { x, y } = skyPlace(azimuthDeg, elevationDeg)}
    <circle cx={x} cy={y} r="3.5" class="satellite" class:used={used ?? strengthDbHz > 0}><title>{name}</title></circle>
    {#if placed.length <= MOST_NAMED}<text {x} y={y + 10}>{name}</text>{/if}
  {/each}
</svg>

<style>
  svg {
    width: 13rem;
    flex: none;
  }
  .ring {
    fill: none;
    stroke: var(--line);
  }
  .satellite {
    fill: var(--surface);
    stroke: var(--muted);
  }
  .used {
    fill: var(--series-1);
    stroke: var(--series-1);
  }
  text {
    font-size: 9px;
    fill: var(--text);
    text-anchor: middle;
    dominant-baseline: central;
  }
  .axis {
    font-size: 10px;
    fill: var(--muted);
  }
</style>
