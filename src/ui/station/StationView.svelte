<script lang="ts">
  import { app } from '../../app/site/app.svelte';
  import { href } from '../../app/page/href';
  import { route } from '../../app/page/route.svelte';
  import Station from './Station.svelte';

  const row = $derived(app.overview?.rows.find(({ name }) => name === route.get('name')));
</script>

{#if app.results && row}
  {#key row.name}<Station results={app.results} {row} />{/key}
{:else}
  <h1>No such station</h1>
  <p>This site has no data for “{route.get('name')}”. <a href={href('matrix')}>Go to the matrix.</a></p>
{/if}
