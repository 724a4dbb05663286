<script lang="ts">
  import { href } from '../../app/page/href';
  import { route } from '../../app/page/route.svelte';
  import { app } from '../../app/site/app.svelte';
  import { surveys } from '../../app/solving/surveys.svelte';
  import BaselineDetail from './BaselineDetail.svelte';
  import BaselineTable from './BaselineTable.svelte';
  import RawStations from './RawStations.svelte';
  import SolverSettings from './SolverSettings.svelte';
  import { nameOf, stateText } from './words';

  const survey = $derived(surveys.get(app.site?.id ?? ''));
  const chosen = $derived(survey?.baselines.find((baseline) => nameOf(baseline) === route.get('baseline')));
</script>

{#if survey && chosen}
  {#key nameOf(chosen)}<BaselineDetail baseline={chosen} all={survey.baselines} />{/key}
{:else}
  <h1>Solver</h1>
  {#if survey && app.site}
    <p class="lead">{stateText(survey)}</p>
    {#if survey.baselines.length > 0}<BaselineTable baselines={survey.baselines} />{/if}
    <RawStations {survey} />
    {#if app.site.solver}<SolverSettings {survey} solving={app.site.solver} />{/if}
  {:else}
    <section class="card">
      <p>
        Stillpoint works out positions from raw measurements by itself. Drop the RINEX files or u-blox logs of a base
        and its rovers anywhere here, with their navigation files, and say which station is the base.
      </p>
      <p class="muted">
        This site has no raw data.
        {#if !app.results}To see it at work, <a href={href('matrix')}>load the demo “From raw data”</a>.{/if}
      </p>
    </section>
  {/if}
{/if}

<style>
  .lead {
    font-size: 1.15rem;
  }
</style>
