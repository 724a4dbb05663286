<script lang="ts">
  import { shieldFor } from '../../core/planner/shield';
  import Drawing from '../analysis/Drawing.svelte';
  import { fixed } from '../../core/basics/words';
  import { rowsOfTable } from '../parts/table';

  const { frequencyMHz }: { frequencyMHz: number } = $props();

  const METAL = 4;
  const RING_FLOOR = 150;
  const PLANE_FLOOR = 310;

  const shield = $derived(shieldFor(frequencyMHz));
  const table = $derived({
    columns: [{ label: 'Dimension' }, { label: 'Value', digits: 0 }],
    rows: [
      ['Diameter of choke ring and ground plane (mm)', shield.diameterMm],
      ['Depth of the grooves (mm)', shield.depthMm],
      ['Tolerance of the depth (mm)', shield.depthToleranceMm],
      ['Grooves', shield.rings],
      ['Spacing of the rings (mm)', shield.ringSpacingMm],
    ],
  });
  const mm = (value: number): string => `${fixed(value, 0)} mm`;
</script>

{#snippet across(from: number, to: number, y: number, label: string, labelY: number)}
  <path d="M{from} {y - 4} v8 m0 -4 H{to} m0 -4 v8" stroke="var(--muted)" fill="none" />
  <text x={(from + to) / 2} y={labelY}>{label}</text>
{/snippet}

{#snippet plate(radius: number, depth: number, name: string)}
  <text y={-depth - 48} font-weight="700">{name}</text>
  <path
    d="M{-0.27 * radius} 0 v{-depth} q0 -22 {0.27 * radius} -22 t{0.27 * radius} 22 V0 Z"
    fill="var(--accent-soft)"
    stroke="var(--accent)"
  />
  <text y={-depth / 2 - 6}>Antenna</text>
  <rect x={-radius - METAL / 2} width={2 * radius + METAL} height={METAL} fill="var(--grey)" />
  {@render across(-radius, radius, 16, `Diameter ${mm(shield.diameterMm)}`, 29)}
{/snippet}

<Drawing
  title="Choke ring and ground plane"
  reading="Both are round metal shields, drawn here cut through the middle; grooves a quarter of a wavelength deep cancel reflections from below."
  csv={() => rowsOfTable(table)}
  height={PLANE_FLOOR + 40}
>
  {#snippet children(width)}
    {@const radius = Math.min(170, (width - 110) / 2)}
    {@const depth = (2 * radius * shield.depthMm) / shield.diameterMm}
    {@const spacing = (2 * radius * shield.ringSpacingMm) / shield.diameterMm}
    <g transform="translate({width / 2 - 30} {RING_FLOOR - 30})">
      {@render plate(radius, depth, `Choke ring, ${shield.rings} grooves`)}
      {#each { length: shield.rings + 1 }, wall (wall)}
        {#each [-1, 1] as side (side)}
          <rect
            x={side * (radius - wall * spacing) - METAL / 2}
            y={-depth}
            width={METAL}
            height={depth}
            fill="var(--grey)"
          />
        {/each}
      {/each}
      {@render across(radius - spacing, radius, -depth - 10, `Spacing ${mm(shield.ringSpacingMm)}`, -depth - 24)}
      <path d="M{radius + 8} 0 h8 m-4 0 v{-depth} m-4 0 h8" stroke="var(--muted)" fill="none" />
      <text x={radius + 20} y={-depth / 2 - 8} text-anchor="start">Depth</text>
      <text x={radius + 20} y={-depth / 2 + 8} text-anchor="start">
        {fixed(shield.depthMm, 0)} ± {mm(shield.depthToleranceMm)}
      </text>
    </g>
    <g transform="translate({width / 2 - 30} {PLANE_FLOOR})">{@render plate(radius, depth, 'Ground plane')}</g>
  {/snippet}
</Drawing>
