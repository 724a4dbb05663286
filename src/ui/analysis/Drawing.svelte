<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Cell } from '../../formats/export/csv';
  import Figure from '../parts/Figure.svelte';

  interface Props {
    title: string;
    reading: string;
    csv: () => Cell[][];
    height: number;
    /** Draws in pixels, given the width that there is, so that text keeps its size. */
    children: Snippet<[width: number]>;
  }

  const { title, reading, csv, height, children }: Props = $props();

  let width = $state(0);
</script>

<Figure {title} {reading} {csv}>
  <div bind:clientWidth={width}>
    <svg role="img" aria-label={title} {width} {height}>
      {#if width > 0}{@render children(width)}{/if}
    </svg>
  </div>
</Figure>

<style>
  div {
    contain: inline-size;
  }
  svg {
    display: block;
    font-size: 12px;
    fill: var(--text);
    text-anchor: middle;
  }
  svg :global(text) {
    dominant-baseline: central;
  }
  svg :global(.axis) {
    fill: var(--muted);
  }
</style>
