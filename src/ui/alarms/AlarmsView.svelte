<script lang="ts">
  import NoData from '../parts/NoData.svelte';
  import { app } from '../../app/site/app.svelte';
  import { draft } from '../../app/site/draft.svelte';
  import DraftPanel from '../settings/DraftPanel.svelte';
  import AlarmLog from './AlarmLog.svelte';
  import Attention from './Attention.svelte';
  import Interventions from './Interventions.svelte';
  import LimitsForm from './LimitsForm.svelte';
</script>

<h1>Alarms</h1>
{#if app.site && draft.site}
  <AlarmLog alarms={app.monitor?.alarms ?? []} />
  <div class="columns">
    <LimitsForm site={draft.site} />
    <div class="stack"><Interventions site={app.site} /><Attention /></div>
  </div>
  <DraftPanel />
{:else}
  <NoData>Here you acknowledge alarms, set limits, accept a movement and mark maintenance.</NoData>
  <Attention />
{/if}
