<script lang="ts">
  import type { Snippet } from 'svelte';
  import { counted } from '../../core/basics/words';
  import { LIGHTS } from '../../core/model/light';
  import { matrixCells, type Place } from '../../core/model/planLayout';
  import type { ShownRow } from '../../app/site/shownLights';
  import LightBadge from '../parts/LightBadge.svelte';
  import { kindOf } from '../parts/rowWords';
  import Tile from './Tile.svelte';

  interface Props {
    rows: ShownRow[];
    /** How many rows there are before searching. */
    among: number;
    /** With them, the stations' tiles keep the plan's arrangement. */
    places?: Map<string, Place>;
    /** The time looked back at. */
    atMs?: number;
    /** Folds the green tiles of a long list away. */
    brief: boolean;
    /** Search and order. */
    children: Snippet;
  }

  const { rows, among, places, atMs, brief, children }: Props = $props();

  const LEAST_TILE_PIXELS = 165;
  const MOST_FULL_TILES = 16;

  let box = $state.raw<DOMRectReadOnly>();
  let unfolded = $state(false);

  const compact = $derived(rows.length > MOST_FULL_TILES && !places);
  const folding = $derived(brief && compact && !unfolded);
  const shown = $derived(rows.filter(({ concern }, i) => !folding || i < MOST_FULL_TILES || concern !== 'green'));
  const placed = $derived(shown.filter(({ name }) => places?.has(name)));
  const others = $derived(shown.filter(({ name }) => !places?.has(name)));
  const cells = $derived(
    matrixCells(
      placed.map(({ name }) => places?.get(name) as Place),
      Math.max(1, Math.floor((box?.width ?? innerWidth) / LEAST_TILE_PIXELS)),
    ),
  );
  const counts = $derived(
    LIGHTS.map((light) => [light, rows.filter(({ concern }) => concern === light).length] as const)
      .filter(([, count]) => count > 0)
      .reverse(),
  );
  const kinds = $derived([...new Set(others.map(({ about }) => `${kindOf(about)}s`))].join(' and '));
</script>

<section class="card" aria-label="Antenna matrix">
  <div class="row spread">
    <div class="row">
      <h2>Antenna matrix</h2>
      {#each compact ? counts : [] as [light, count] (light)}<span>
          <LightBadge {light} word={false} />
          {count}
        </span>{/each}
    </div>
    {@render children()}
  </div>
  <div class="tiles" class:capped={compact && !brief} bind:contentRect={box}>
    {#if placed.length > 0}
      <div class="matrix">
        {#each placed as row, i (row.name)}
          <div style:grid-area="{cells[i].row + 1} / {cells[i].column + 1}"><Tile {row} {atMs} /></div>
        {/each}
      </div>
      {#if others.length > 0}<h3>{kinds.replace(/ \w/g, (letter) => letter.toLowerCase())}</h3>{/if}
    {/if}
    {#if others.length > 0}
      <div class="matrix flow" class:compact>
        {#each others as row (row.name)}<Tile {row} {atMs} {compact} />{/each}
      </div>
    {/if}
  </div>
  {#if shown.length < rows.length}
    <button onclick={() => (unfolded = true)}>Show {counted(rows.length - shown.length, 'more green one')}</button>
  {/if}
  <p class="hint" role="status">
    {#if rows.length < among}<strong>{rows.length} of {among} match the search.</strong>{/if}
    Each tile gives the displacement from the reference, or the departure where something is expected, with its latest blocks
    east, north and up. Click one for details.
  </p>
</section>

<style>
  .tiles {
    display: grid;
    gap: 0.6rem;
    grid-template-columns: minmax(0, 1fr);
  }
  .capped {
    max-height: 44rem;
    padding: 2px;
    overflow-y: auto;
  }
  .matrix {
    display: grid;
    gap: 0.6rem;
    grid-auto-columns: minmax(0, 24rem);
  }
  .flow {
    grid-template-columns: repeat(auto-fill, minmax(13rem, 1fr));
  }
  .compact {
    gap: 0.35rem;
    grid-template-columns: repeat(auto-fill, minmax(9rem, 1fr));
  }
</style>
