<script lang="ts">
  import { directionOf, fromVerdicts, type Alarm } from '../../core/alarms/alarm';
  import { HOUR_MS, formatIso, formatMinute } from '../../core/basics/time';
  import type { Cell } from '../../formats/export/csv';
  import { sizeText } from '../parts/alarmText';
  import Dialog from '../parts/Dialog.svelte';
  import Figure from '../parts/Figure.svelte';
  import { counted } from '../../core/basics/words';
  import LightBadge from '../parts/LightBadge.svelte';
  import Scroller from '../parts/Scroller.svelte';
  import { app } from '../../app/site/app.svelte';
  import { href } from '../../app/page/href';

  const { alarms }: { alarms: Alarm[] } = $props();

  const PAGE = 50;

  let shown = $state(PAGE);
  let acknowledging = $state.raw<Alarm[]>();
  let comment = $state('');
  const open = $derived(alarms.filter(({ acknowledged }) => !acknowledged));
  const sorted = $derived([...open, ...alarms.filter(({ acknowledged }) => acknowledged)]);

  function acknowledge(): void {
    void app.acknowledge(acknowledging ?? [], comment.trim(), '');
    [acknowledging, comment] = [undefined, ''];
  }

  const linkTo = ({ subject, onsetMs, confirmedMs }: Alarm): string =>
    href('station', {
      name: subject,
      from: onsetMs - 12 * HOUR_MS,
      to: confirmedMs + 12 * HOUR_MS,
      block: confirmedMs - 1,
    });

  const csv = (): Cell[][] => [
    [
      'station',
      'kind',
      'onset_gpst',
      'confirmed_gpst',
      'e_mm',
      'n_mm',
      'u_mm',
      'direction',
      'reason',
      'acknowledged_gpst',
      'comment',
    ],
    ...alarms.map(({ subject, kind, onsetMs, confirmedMs, sizeMm, reason, acknowledged }) => [
      subject,
      kind,
      formatIso(onsetMs),
      formatIso(confirmedMs),
      ...(sizeMm ?? [NaN, NaN, NaN]).map((mm) => Number(mm.toFixed(2))),
      sizeMm && directionOf(sizeMm),
      reason,
      acknowledged && formatIso(acknowledged.atMs),
      acknowledged?.comment,
    ]),
  ];
</script>

<Figure
  title="Alarm log"
  reading="An alarm stays in view until it is acknowledged with a comment, and stays in this log whatever the settings become."
  picture={false}
  {csv}
>
  <div class="stack">
    {#if alarms.length === 0}
      <p class="muted">There has been no alarm.</p>
    {:else}
      <Scroller label="Alarms">
        <table>
          <thead>
            <tr>
              {#each ['Point', 'Onset (GPS time)', 'Confirmed', 'Size and direction', 'Reason', 'Acknowledgement'] as heading (heading)}<th
                  scope="col"
                >
                  {heading}
                </th>{/each}
            </tr>
          </thead>
          <tbody>
            {#each sorted.slice(0, shown) as alarm (alarm.id)}
              <tr class:open={!alarm.acknowledged}>
                <th scope="row">
                  {#if !alarm.acknowledged}<LightBadge light="red" word={false} />{/if}
                  {#if fromVerdicts(alarm)}<a href={linkTo(alarm)}>{alarm.subject}</a>{:else}{alarm.subject}{/if}
                </th>
                <td class="time">{formatMinute(alarm.onsetMs)}</td>
                <td class="time">{formatMinute(alarm.confirmedMs)}</td>
                <td>{sizeText(alarm)}</td>
                <td>
                  {alarm.reason}
                  {#if alarm.state === 'withdrawn'}<span class="hint">
                      The current settings and data no longer give it.
                    </span>{/if}
                </td>
                <td>
                  {#if alarm.acknowledged}
                    <span class="comment">{alarm.acknowledged.comment}</span>
                    <span class="hint time">{formatMinute(alarm.acknowledged.atMs)}</span>
                  {:else}
                    <button class="small" onclick={() => (acknowledging = [alarm])}>Acknowledge</button>
                  {/if}
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      </Scroller>
    {/if}
    {#if open.length > 1 || shown < alarms.length}
      <div class="row">
        {#if open.length > 1}<button onclick={() => (acknowledging = open)}>Acknowledge all {open.length}</button>{/if}
        {#if shown < alarms.length}<button onclick={() => (shown += PAGE)}>Show more</button>{/if}
      </div>
    {/if}
  </div>
</Figure>

{#if acknowledging}
  <Dialog
    title="Acknowledge {acknowledging.length > 1
      ? counted(acknowledging.length, 'alarm')
      : `the alarm of ${acknowledging[0].subject}`}"
    confirm="Save comment"
    onconfirm={acknowledge}
    oncancel={() => (acknowledging = undefined)}
  >
    <label class="field">
      Comment: what was found or done <input required pattern=".*\S.*" size="60" bind:value={comment} />
    </label>
    <p class="hint">
      The light stays red for as long as the point is displaced. To accept a movement, set a new reference.
    </p>
  </Dialog>
{/if}

<style>
  .open {
    background: var(--red-soft);
  }
  .time,
  tbody th {
    white-space: nowrap;
  }
  .comment {
    overflow-wrap: anywhere;
  }
</style>
