<script lang="ts">
  import { notices } from '../../app/page/notices.svelte';
  import { app } from '../../app/site/app.svelte';
  import { siteClock } from '../../app/site/siteClock';
  import { backupSchedule } from '../../app/storage/backupSchedule.svelte';
  import SelectField from '../parts/SelectField.svelte';

  const INTERVALS = [
    [6, 'Every 6 hours'],
    [24, 'Every day'],
    [168, 'Every week'],
  ] as const;
  const COUNTS = [2, 3, 5, 10, 30].map((count) => [count, `The last ${count}`] as const);

  const { schedule, failure, running, access } = $derived(backupSchedule);
  const last = $derived(schedule?.written[app.site?.id ?? '']?.at(-1));
</script>

{#if schedule}
  <p>
    All real sites are backed up to <strong>{schedule.folder.name}</strong>.
    {#if access.lost}That is paused.{:else if running}One is being written.{/if}
    {#if last}This one last at {siteClock().stamp(last.atMs)}.{/if}
  </p>
  {#if failure}<p class="note error">{failure}</p>{/if}
  <div class="row fields">
    <SelectField
      label="How often"
      value={schedule.everyHours}
      options={INTERVALS}
      onchange={(everyHours) => backupSchedule.set({ everyHours }).catch(notices.fail)}
    />
    <SelectField
      label="Keep"
      value={schedule.keep}
      options={COUNTS}
      onchange={(keep) => backupSchedule.set({ keep }).catch(notices.fail)}
    />
    <button onclick={() => backupSchedule.stop().catch(notices.fail)}>Stop backing up</button>
  </div>
{:else if 'showDirectoryPicker' in window}
  <div class="row">
    <button onclick={() => backupSchedule.choose().catch(notices.fail)}>Schedule backups</button>
    <span class="hint">Daily, to a folder of your choice. Best on another disk.</span>
  </div>
{/if}
