<script lang="ts">
  import { app } from '../../app/site/app.svelte';
  import { surveys } from '../../app/solving/surveys.svelte';
  import SolverNotices from './SolverNotices.svelte';

  const survey = $derived(surveys.get(app.site?.id ?? ''));
</script>

{#if survey}<SolverNotices {survey} />{/if}
