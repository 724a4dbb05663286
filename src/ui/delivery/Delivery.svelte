<script lang="ts">
  import { startDelivery } from '../../app/delivery/service';
  import { messageOf } from '../../core/basics/errors';
  import Attention from '../alarms/Attention.svelte';
  import DeliveryLog from './DeliveryLog.svelte';
  import DestinationsForm from './DestinationsForm.svelte';
  import Readiness from './Readiness.svelte';

  let form = $state<DestinationsForm>();
</script>

{#await startDelivery() then}
  <div class="columns">
    <DestinationsForm bind:this={form} />
    <div class="stack"><Readiness show={(field) => form?.show(field)} /><Attention /></div>
  </div>
  <DeliveryLog />
{:catch error}
  <p class="note error" role="alert">The destinations could not be read. {messageOf(error)}</p>
{/await}
