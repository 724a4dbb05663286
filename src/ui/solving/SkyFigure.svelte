<script lang="ts">
  import type { Patch } from '../../core/solver/review/harm';
  import { skyCellDirection } from '../../core/solver/skyResiduals';
  import type { Cell } from '../../formats/export/csv';
  import Figure from '../parts/Figure.svelte';
  import { skyPlace } from '../parts/skyPlace';
  import { SHADES, cellPath, patchPath, shadeWidth } from './skyGeometry';

  interface Props {
    title: string;
    reading: string;
    /** One per cell of the sky. NaN stays blank. */
    values: ArrayLike<number>;
    unit: string;
    /** For two plots that are to be compared. */
    width?: number;
    /** The values are whole numbers. */
    counts?: boolean;
    /** Outlined and numbered. */
    patches?: Patch[];
  }

  const { title, reading, values, unit, width: given, counts = false, patches = [] }: Props = $props();

  const KEY_WIDTH = 30;
  const OPACITIES = [0.12, 0.3, 0.52, 0.76, 1];

  const width = $derived(given ?? (counts ? Math.ceil(shadeWidth(values)) : shadeWidth(values)));
  const short = (value: number): number => Number(value.toPrecision(3));
  const cells = $derived(
    Array.from(values, (value, cell) => ({ cell, value, ...skyCellDirection(cell) })).filter(({ value }) => value >= 0),
  );
  const csv = (): Cell[][] => [
    ['Azimuth (°)', 'Elevation (°)', `${title} (${unit})`],
    ...cells.map(({ azimuthDeg, elevationDeg, value }) => [azimuthDeg, elevationDeg, short(value)]),
  ];
</script>

<Figure {title} {reading} {csv}>
  <svg viewBox="-106 -106 212 246" role="img" aria-label="{title}, as a sky plot">
    {#each cells as { cell, value, azimuthDeg, elevationDeg } (cell)}
      <path class="cell" d={cellPath(cell)} fill-opacity={OPACITIES[Math.min(SHADES - 1, Math.floor(value / width))]}>
        <title>Azimuth {azimuthDeg}°, elevation {elevationDeg}°: {short(value)} {unit}</title>
      </path>
    {/each}
    {#each [30, 60, 90] as radius (radius)}<circle r={radius} class="ring" />{/each}
    <path d="M-90 0H90M0 -90V90" class="ring" />
    {#each ['N', 'E', 'S', 'W'] as side, quarter (side)}<text {...skyPlace(90 * quarter, -8)}>{side}</text>{/each}
    {#each [30, 60] as elevationDeg (elevationDeg)}<text {...skyPlace(0, elevationDeg)}>{elevationDeg}°</text>{/each}
    {#each patches as { azimuthDeg, elevationDeg }, i (i)}
      <path class="patch" d={patchPath(azimuthDeg, elevationDeg)} />
      <text class="rank" {...skyPlace((azimuthDeg[0] + azimuthDeg[1]) / 2, (elevationDeg[0] + elevationDeg[1]) / 2)}>
        {i + 1}
      </text>
    {/each}
    {#each OPACITIES as opacity, shade (shade)}
      {@const x = (shade - SHADES / 2) * KEY_WIDTH}
      <rect class="cell" {x} y="108" width={KEY_WIDTH} height="7" fill-opacity={opacity} />
      <text {x} y="122">{short(shade * width)}</text>
    {/each}
    <text x="0" y="133">{unit}</text>
  </svg>
</Figure>

<style>
  svg {
    display: block;
    width: 100%;
    max-width: 24rem;
    margin: auto;
  }
  .cell {
    fill: var(--series-1);
  }
  .ring,
  .patch {
    fill: none;
    stroke: var(--muted);
    stroke-width: 0.3;
  }
  .patch {
    stroke: var(--text);
    stroke-width: 1;
  }
  text {
    font-size: 8px;
    fill: var(--text);
    stroke: var(--surface);
    stroke-width: 2;
    paint-order: stroke;
    text-anchor: middle;
    dominant-baseline: central;
  }
  .rank {
    font-weight: 700;
  }
</style>
