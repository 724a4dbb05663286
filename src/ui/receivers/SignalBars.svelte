<script lang="ts">
  import type { SkySatellite } from '../../formats/ubx/sky';

  const { satellites }: { satellites: SkySatellite[] } = $props();

  const [LEFT, BOTTOM, WIDTH, PER_DB_HZ, MOST_DB_HZ] = [22, 180, 230, 2.7, 58];
  /** Narrower bars have no room for their names. */
  const LEAST_NAMED = 7;

  const heard = $derived(
    satellites.filter(({ strengthDbHz }) => strengthDbHz > 0).sort((a, b) => a.name.localeCompare(b.name)),
  );
  const pitch = $derived(WIDTH / Math.max(12, heard.length));
  const top = (strengthDbHz: number): number => BOTTOM - PER_DB_HZ * Math.min(MOST_DB_HZ, strengthDbHz);
</script>

<svg viewBox="0 0 {LEFT + WIDTH} 216" role="img" aria-label="Signal strength of {heard.length} satellites">
  <text x="0" y="10" class="axis title">Signal, dB-Hz</text>
  {#each [0, 10, 20, 30, 40, 50] as level (level)}
    <path d="M{LEFT} {top(level)}h{WIDTH}" />
    <text x={LEFT - 5} y={top(level)} class="axis">{level}</text>
  {/each}
  {#each heard as { name, strengthDbHz, used = true }, index (index)}
    {@const x = LEFT + (index + 0.5) * pitch}
    <rect x={x - 0.35 * pitch} y={top(strengthDbHz)} width={0.7 * pitch} height={BOTTOM - top(strengthDbHz)} class:used>
      <title>{name}: {strengthDbHz} dB-Hz</title>
    </rect>
    {#if pitch >= LEAST_NAMED}
      <text transform="translate({x} {BOTTOM + 4}) rotate(-90)">{name}</text>
    {:else if name[0] !== heard[index - 1]?.name[0]}
      <text x={x + 3} y={BOTTOM + 9}>{name[0]}</text>
    {/if}
  {/each}
</svg>

<style>
  svg {
    flex: 1 1 10rem;
    min-width: 0;
    max-height: 13rem;
  }
  path {
    stroke: var(--grid);
  }
  rect {
    fill: var(--series-faint);
  }
  .used {
    fill: var(--series-1);
  }
  text {
    font-size: 9px;
    fill: var(--text);
    text-anchor: end;
    dominant-baseline: central;
  }
  .axis {
    font-size: 11px;
    fill: var(--muted);
  }
  .title {
    text-anchor: start;
  }
</style>
