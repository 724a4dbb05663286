<script lang="ts">
  import type { Clock } from '../../core/basics/clock';
  import { counted } from '../../core/basics/words';
  import AlarmTable from './AlarmTable.svelte';
  import { MOST_ENDED, type ListedAlarms } from './listedAlarms';

  const { alarms, clock }: { alarms: ListedAlarms; clock: Clock } = $props();

  const { listed, later, count, unlisted, withdrawn } = $derived(alarms);
</script>

<section>
  <h2>Alarms</h2>
  {#if count === 0}<p>There was no alarm in this period.</p>{/if}
  {#if unlisted > 0}
    <p class="note warning">
      Listed are all that stand, all that have a comment, and the latest {MOST_ENDED} that have ended. A report on a shorter
      period lists the other {counted(unlisted, 'alarm')}.
    </p>
  {/if}
  {#if listed.length > 0}<AlarmTable alarms={listed} label="Alarms" {clock} />{/if}
  {#if withdrawn > 0}
    <p class="hint">
      Withdrawn after a change of settings or data, and listed only with a comment: {counted(withdrawn, 'alarm')}.
    </p>
  {/if}
  {#if later.length > 0}
    <h3>Raised after the period, and still standing</h3>
    <AlarmTable alarms={later} label="Alarms after the period" {clock} />
  {/if}
</section>
