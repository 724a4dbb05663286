<script lang="ts">
  import { notices } from '../../app/page/notices.svelte';
  import { retention } from '../../app/storage/retention.svelte';
  import { counted } from '../../core/basics/words';
  import Dialog from '../parts/Dialog.svelte';
  import SelectField from '../parts/SelectField.svelte';

  const { siteId }: { siteId: string } = $props();

  const OPTIONS = [
    [0, 'For good'] as const,
    ...[3, 7, 14, 30, 90, 365].map((days) => [days, counted(days, 'day')] as const),
  ];

  /** A shorter time deletes at once, so it is asked about first. */
  let asked = $state<number>();

  const days = $derived(retention.days[siteId] ?? 0);

  async function set(chosen: number): Promise<void> {
    asked = undefined;
    await retention.set(siteId, chosen || undefined).catch(notices.fail);
  }
</script>

<SelectField
  label="Keep raw data"
  value={asked ?? days}
  options={OPTIONS}
  onchange={(chosen) => ((chosen || Infinity) < (days || Infinity) ? (asked = chosen) : set(chosen))}
/>
{#if asked}
  <Dialog
    title="Delete older raw data?"
    confirm="Delete"
    danger
    onconfirm={() => set(asked ?? 0)}
    oncancel={() => (asked = undefined)}
  >
    <p>
      From now on each station of this site keeps its last {counted(asked, 'day')} of raw data, and the rest is deleted for
      good. Positions, lights and alarms stay.
    </p>
  </Dialog>
{/if}
