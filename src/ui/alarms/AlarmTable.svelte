<script lang="ts">
  import type { Alarm } from '../../core/alarms/alarm';
  import { whole } from '../../core/basics/words';
  import { siteClock } from '../../app/site/siteClock';
  import AlarmRow from './AlarmRow.svelte';

  interface Props {
    label: string;
    alarms: Alarm[];
    standing?: boolean;
    onacknowledge: (alarms: Alarm[]) => void;
  }

  const { label, alarms, standing = false, onacknowledge }: Props = $props();

  const FIRST = 10;
  const PAGE = 50;

  let shown = $state(FIRST);
  const columns = $derived([
    ['Point', 10],
    [`Onset (${siteClock().label})`, 17],
    ['Size at onset', 15],
    [standing ? 'Size now' : 'Size at its end', 15],
    ['Reason', 29],
    ['Acknowledgement', 14],
  ]);
</script>

<table aria-label={label}>
  <thead>
    <tr>
      {#each columns as [heading, percent] (heading)}<th scope="col" style:width="{percent}%">{heading}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each alarms.slice(0, shown) as alarm (alarm.id)}
      <AlarmRow {alarm} onacknowledge={() => onacknowledge([alarm])} />
    {/each}
  </tbody>
</table>
{#if shown < alarms.length}
  <p class="row more">
    <button class="small" onclick={() => (shown += PAGE)}>Show more</button>
    <span class="hint">{shown} of {whole(alarms.length)} are shown.</span>
  </p>
{/if}

<style>
  table {
    table-layout: fixed;
  }
  .more {
    margin-top: 0.5rem;
  }
  @media screen and (max-width: 60rem) {
    table,
    tbody {
      display: block;
    }
    thead {
      display: none;
    }
  }
</style>
