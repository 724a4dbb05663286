<script lang="ts">
  import { stands, type Alarm } from '../../core/alarms/alarm';
  import type { Clock } from '../../core/basics/clock';
  import { signed } from '../../core/basics/words';
  import Scroller from '../parts/Scroller.svelte';
  import { commentsOf } from './listedAlarms';

  const { alarms, label, clock }: { alarms: Alarm[]; label: string; clock: Clock } = $props();

  function stateOf({ state, ended }: Alarm): string {
    if (state === 'standing') return 'Still stands';
    if (state === 'withdrawn') return 'Withdrawn: the present settings and data no longer give it';
    return ended?.by === 'reference' ? 'Ended by a new reference' : 'Has returned';
  }
</script>

<Scroller {label}>
  <table>
    <thead>
      <tr>
        <th scope="col">Point</th>
        <th scope="col">Time</th>
        <th scope="col" class="cause">Cause</th>
        <th scope="col" class="answer">State and comments</th>
      </tr>
    </thead>
    <tbody>
      {#each alarms as alarm (alarm.id)}
        {@const { subject, onsetMs, confirmedMs, lastMs, sizeMm, nowMm, reason } = alarm}
        <tr>
          <th scope="row">{subject}</th>
          <td class="unbroken">
            {#each [['Began', onsetMs], ['Confirmed', confirmedMs], ['Last seen', lastMs]] as const as [what, timeMs] (what)}
              <div><span class="muted">{what}</span> {clock.minute(timeMs)}</div>
            {/each}
          </td>
          <td>
            {reason}
            {#each [['At its onset', sizeMm], ['When last seen', nowMm]] as const as [when, vectorMm] (when)}
              {#if vectorMm}
                <div>
                  <span class="muted">{when}, {alarm.departure ? 'departure ' : ''}E / N / U:</span>
                  {vectorMm.map((mm) => signed(mm)).join('\u00a0/\u00a0')}&nbsp;mm
                </div>
              {/if}
            {/each}
          </td>
          <td>
            {#if stands(alarm)}
              <strong>
                {stateOf(alarm)}{alarm.acknowledged || alarm.kind === 'warning' ? '' : '. Not acknowledged'}
              </strong>
            {:else}
              {stateOf(alarm)}
            {/if}
            {#each commentsOf(alarm) as { type, atMs, by, comment }, i (i)}
              <div class="muted">
                {type === 'acknowledged' ? 'Acknowledged' : 'Noted'}
                {clock.minute(atMs)}{by ? ` by ${by}` : ''}
              </div>
              <p class="typed">{comment}</p>
            {/each}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</Scroller>

<style>
  .cause {
    width: 40%;
  }
  .answer {
    width: 26%;
  }
  @media screen and (max-width: 40rem) {
    thead {
      display: none;
    }
    tr,
    tr > * {
      display: block;
    }
    tr > :not(:last-child) {
      border: 0;
    }
  }
</style>
