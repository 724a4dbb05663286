<script lang="ts">
  import NoData from '../parts/NoData.svelte';
  import { app } from '../../app/site/app.svelte';
  import AlarmLog from './AlarmLog.svelte';
  import Attention from './Attention.svelte';
  import Interventions from './Interventions.svelte';
  import LimitsForm from './LimitsForm.svelte';
</script>

<h1>Alarms</h1>
{#if app.site}
  <AlarmLog alarms={app.monitor?.alarms ?? []} />
  <div class="columns">
    <LimitsForm site={app.site} />
    <div class="stack"><Interventions site={app.site} /><Attention /></div>
  </div>
{:else}
  <NoData>Here you acknowledge alarms, set limits, accept a movement and mark maintenance.</NoData>
  <Attention />
{/if}
