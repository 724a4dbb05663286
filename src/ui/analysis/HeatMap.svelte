<script lang="ts">
  import type { MatrixFigure } from '../../core/analysis/figures';
  import { fixed } from '../../core/basics/words';
  import { rowsOfTable } from '../parts/table';
  import Drawing from './Drawing.svelte';
  import { roomFor, shortened } from '../parts/labels';

  const { figure }: { figure: MatrixFigure } = $props();

  const LEAST_FOR_A_NUMBER = 30;
  const KEY = [0, 0.25, 0.5, 0.75, 1];
  const KEY_WIDTH = 40;
  /** Text stays legible on the strongest shade. */
  const DEEPEST = 0.65;

  const { title, reading, names, correlations } = $derived(figure);
  const margin = $derived(roomFor(names));
  const row = $derived(Math.max(15, Math.min(48, 300 / names.length)));
  const bottom = $derived(margin + row * names.length);
  const table = $derived({
    columns: [{ label: 'Station' }, ...names.map((label) => ({ label, digits: 2 }))],
    rows: names.map((name, a) => [name, ...correlations[a]]),
  });
</script>

{#snippet cell(value: number, x: number, y: number, width: number, height: number, hover: string)}
  <g>
    <title>{hover}{fixed(value, 2)}</title>
    <rect
      {x}
      {y}
      {width}
      {height}
      fill="var(--series-{value < 0 ? 2 : 1})"
      fill-opacity={DEEPEST * Math.abs(value) || 0}
      stroke="var(--grid)"
    />
    {#if width >= LEAST_FOR_A_NUMBER}<text x={x + width / 2} y={y + height / 2}>{fixed(value, 2)}</text>{/if}
  </g>
{/snippet}

<Drawing {title} {reading} csv={() => rowsOfTable(table)} height={bottom + 36}>
  {#snippet children(width)}
    {@const column = Math.min(72, (width - margin - 1) / names.length)}
    {#each names as name, a (name)}
      {@const upright = column < margin}
      <text x={margin - 8} y={margin + row * (a + 0.5)} text-anchor="end">{shortened(name)}</text>
      <text
        transform="translate({margin + column * (a + 0.5)} {margin - 10}) rotate({upright ? -90 : 0})"
        text-anchor={upright ? 'start' : 'middle'}
      >
        {shortened(name)}
      </text>
      {#each correlations[a] as value, b (b)}
        {@render cell(value, margin + column * b, margin + row * a, column, row, `${name} and ${names[b]}: `)}
      {/each}
    {/each}
    {#each KEY as value, i (value)}{@render cell(value, margin + KEY_WIDTH * i, bottom + 14, KEY_WIDTH, 20, '')}{/each}
    <text class="axis" x={margin + KEY_WIDTH * KEY.length + 8} y={bottom + 24} text-anchor="start">Correlation</text>
  {/snippet}
</Drawing>
