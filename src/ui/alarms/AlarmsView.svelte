<script lang="ts">
  import NoData from '../parts/NoData.svelte';
  import { app } from '../../app/site/app.svelte';
  import { draft } from '../../app/site/draft.svelte';
  import Delivery from '../delivery/Delivery.svelte';
  import DraftPanel from '../settings/DraftPanel.svelte';
  import AlarmLog from './AlarmLog.svelte';
  import Interventions from './Interventions.svelte';
  import LimitsForm from './LimitsForm.svelte';

  let limits = $state<HTMLElement>();
  let delivery = $state<HTMLElement>();
</script>

<div class="row spread">
  <h1>Alarms</h1>
  {#if app.site}
    <div class="row">
      <button class="small" onclick={() => limits?.scrollIntoView()}>↓ Limits</button>
      <button class="small" onclick={() => delivery?.scrollIntoView()}>↓ Messages</button>
    </div>
  {/if}
</div>
{#if app.site && draft.site}
  <AlarmLog alarms={app.monitor?.alarms ?? []} />
  <div class="columns" bind:this={limits}>
    <LimitsForm site={draft.site} />
    <Interventions site={app.site} />
  </div>
{:else}
  <NoData>Here you acknowledge alarms, set limits, accept a movement and mark maintenance.</NoData>
{/if}
<div class="stack" bind:this={delivery}><Delivery /></div>
<DraftPanel />
