<script lang="ts">
  import { notices } from '../../app/page/notices.svelte';
  import Connect from './Connect.svelte';
  import { hardware } from '../../app/receivers/hardware.svelte';
  import HourlyFiles from './HourlyFiles.svelte';
  import ReceiverList from './ReceiverList.svelte';
  import Recordings from './Recordings.svelte';
  import { simulation } from '../../app/receivers/simulation.svelte';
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
