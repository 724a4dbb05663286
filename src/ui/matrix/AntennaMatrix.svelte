<script lang="ts">
  import { matrixCells, type Place } from '../../core/model/planLayout';
  import type { Snapshot } from '../../workers/monitor/overview';
  import Tile from './Tile.svelte';

  const { snapshot, places }: { snapshot: Snapshot; places: Map<string, Place> } = $props();

  const LEAST_TILE_PIXELS = 165;

  let width = $state(800);
  const stations = $derived(snapshot.rows.filter(({ name }) => places.has(name)));
  const points = $derived(snapshot.rows.filter(({ name }) => !places.has(name)));
  const cells = $derived(
    matrixCells(
      stations.map(({ name }) => places.get(name) as Place),
      Math.max(1, Math.floor(width / LEAST_TILE_PIXELS)),
    ),
  );
</script>

<section class="card">
  <div>
    <h2>Antenna matrix</h2>
    <p class="hint">
      Each antenna’s displacement from its reference, with east, north and up over the last 96 blocks. Click one for
      details.
    </p>
  </div>
  <div class="matrix" bind:clientWidth={width}>
    {#each stations as row, i (row.name)}
      <div style:grid-area="{cells[i].row + 1} / {cells[i].column + 1}"><Tile {snapshot} {row} /></div>
    {/each}
  </div>
  {#if points.length > 0}
    <h3>Points <span class="hint">(antennas that move together, averaged)</span></h3>
    <div class="matrix points">
      {#each points as row (row.name)}<Tile {snapshot} {row} isPoint />{/each}
    </div>
  {/if}
</section>

<style>
  .matrix {
    display: grid;
    gap: 0.6rem;
    grid-auto-columns: minmax(0, 24rem);
  }
  .points {
    grid-template-columns: repeat(auto-fill, minmax(13rem, 1fr));
  }
</style>
