<script lang="ts">
  import { app } from '../../app/site/app.svelte';
  import { href } from '../../app/page/href';
  import { route } from '../../app/page/route.svelte';
  import { shownRows } from '../../app/site/shownLights';
  import Station from './Station.svelte';

  const rows = $derived(app.results ? shownRows(app.results.latest) : []);
  const now = $derived(rows.find(({ name }) => name === route.get('name')));
</script>

{#if app.results && now}
  {#key now.name}<Station results={app.results} {now} />{/key}
{:else}
  <h1>No such station</h1>
  <p>This site has no data for “{route.get('name')}”. <a href={href('matrix')}>Go to the matrix.</a></p>
{/if}
