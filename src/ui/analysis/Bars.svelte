<script lang="ts">
  import type { ValuesFigure } from '../../core/analysis/figures';
  import { fixed } from '../../core/basics/words';
  import { rowsOfTable } from '../parts/table';
  import Drawing from './Drawing.svelte';
  import { roomFor, shortened } from '../parts/labels';

  const { figure }: { figure: ValuesFigure } = $props();

  const ROW = 26;
  const VALUE_ROOM = 56;

  const { title, reading, items, quantity } = $derived(figure);
  const left = $derived(roomFor(items.map(({ name }) => name)));
  const most = $derived(Math.max(...items.map(({ value }) => value || 0)));
  const table = $derived({
    columns: [{ label: 'Station' }, quantity],
    rows: items.map(({ name, value }) => [name, value]),
  });
</script>

<Drawing {title} {reading} csv={() => rowsOfTable(table)} height={ROW * (items.length + 1)}>
  {#snippet children(width)}
    {#each items as { name, value }, i (i)}
      {@const length = ((width - left - VALUE_ROOM) * value) / most || 0}
      <g transform="translate({left} {ROW * (i + 0.5)})">
        <text x="-8" text-anchor="end">{shortened(name)}</text>
        <rect y="-9" width={length} height="18" rx="2" fill="var(--series-1)" />
        <text x={length + 6} text-anchor="start">{fixed(value, quantity.digits)}</text>
      </g>
    {/each}
    <text class="axis" x={(left + width) / 2} y={ROW * (items.length + 0.6)}>{quantity.label}</text>
  {/snippet}
</Drawing>
