<script lang="ts">
  import { activity } from '../../app/page/activity.svelte';
  import { app } from '../../app/site/app.svelte';
  import { surveys } from '../../app/solving/surveys.svelte';
  import LightBadge from '../parts/LightBadge.svelte';
  import RawStations from './RawStations.svelte';
  import { stateText } from './words';

  const survey = $derived(surveys.get(app.site?.id ?? ''));
</script>

{#if survey}
  <section class="card" aria-label="State of the site">
    <h1><LightBadge light="grey" word={false} /> {activity.busy ? 'Working on the raw data' : 'No positions yet'}</h1>
    <p>{activity.busy ? 'The lights follow when it is solved.' : stateText(survey)}</p>
  </section>
  <RawStations {survey} />
{/if}
