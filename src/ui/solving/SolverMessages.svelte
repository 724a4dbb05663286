<script lang="ts">
  import { app } from '../../app/site/app.svelte';
  import { surveys } from '../../app/solving/surveys.svelte';

  const survey = $derived(surveys.get(app.site?.id ?? ''));
</script>

<!-- Most sites have no raw data, and never load more than this. -->
{#if survey}
  {#await import('./SolverNotices.svelte') then { default: SolverNotices }}<SolverNotices {survey} />{/await}
{/if}
