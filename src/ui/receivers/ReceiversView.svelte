<script lang="ts">
  import { notices } from '../state/notices.svelte';
  import Connect from './Connect.svelte';
  import { hardware } from './hardware.svelte';
  import HourlyFiles from './HourlyFiles.svelte';
  import ReceiverList from './ReceiverList.svelte';
  import Recordings from './Recordings.svelte';
  import { simulation } from './simulation.svelte';
  import SimulationPanel from './SimulationPanel.svelte';

  hardware.start().catch(notices.fail);
</script>

<Connect />
{#if hardware.session}<ReceiverList session={hardware.session} />{/if}
{#if simulation.session || !hardware.session?.cards.length}<SimulationPanel />{/if}
{#if simulation.session}<ReceiverList session={simulation.session} simulated />{/if}
<div class="columns">
  <Recordings />
  {#if hardware.session}<HourlyFiles />{/if}
</div>
