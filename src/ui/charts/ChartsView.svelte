<script lang="ts">
  import { app } from '../../app/site/app.svelte';
  import NoData from '../parts/NoData.svelte';
  import Charts from './Charts.svelte';
</script>

<h1>Charts</h1>
{#if app.results}
  <Charts results={app.results} />
{:else}
  <NoData>
    Here you compare stations over time, follow their tracks in plan, and draw a profile along the structure.
  </NoData>
{/if}
