<script lang="ts">
  import { fromVerdicts, isOpen, stands, type Alarm } from '../../core/alarms/alarm';
  import { HOUR_MS } from '../../core/basics/time';
  import type { Triple } from '../../core/basics/triple';
  import LightBadge from '../parts/LightBadge.svelte';
  import { href } from '../../app/page/href';
  import { siteClock } from '../../app/site/siteClock';
  import { EVENT_WORDS, KIND_WORDS, lengthText, partsText } from './logWords';

  const { alarm, onacknowledge }: { alarm: Alarm; onacknowledge: () => void } = $props();

  let unfolded = $state(false);
  const clock = $derived(siteClock());
  const { subject, kind, onsetMs, confirmedMs, lastMs, ended, life } = $derived(alarm);
  const note = $derived(life.findLast(({ type }) => type === 'acknowledged'));
  const link = $derived.by(() => {
    // A slow station's alarm takes days to confirm, and its chart needs a margin to match.
    const marginMs = Math.max(12 * HOUR_MS, 4 * (confirmedMs - onsetMs));
    return href('station', { name: subject, from: onsetMs - marginMs, to: lastMs + marginMs, block: confirmedMs - 1 });
  });
</script>

{#snippet size(label: string, sizeMm: Triple | null | undefined, strong = false)}
  {#if sizeMm}
    <span class="label">{label}</span>
    <span class:strong>{lengthText(sizeMm)}</span>
    <span class="hint line">{alarm.departure ? 'Departure ' : ''}<span class="parts">{partsText(sizeMm)}</span></span>
  {/if}
{/snippet}

<tr class:open={isOpen(alarm)}>
  <th scope="row">
    {#if stands(alarm)}<LightBadge light={kind === 'warning' ? 'amber' : 'red'} word={false} />{/if}
    {#if fromVerdicts(alarm)}<a href={link}>{subject}</a>{:else}{subject}{/if}
    <span class="hint kind">{KIND_WORDS[kind]}</span>
  </th>
  <td class="when">
    <span class="label">Onset</span>
    {clock.minute(onsetMs)}
    <span class="hint line">confirmed {clock.minute(confirmedMs)}</span>
    {#if ended}
      <span class="hint line">
        {ended.by === 'reference' ? 'new reference' : 'returned'}
        {clock.minute(ended.atMs)}
      </span>
    {/if}
  </td>
  <td class="onset">{@render size('At onset', alarm.sizeMm)}</td>
  <td class="now">{@render size(stands(alarm) ? 'Now' : 'At its end', alarm.nowMm, stands(alarm))}</td>
  <td class="reason">
    {(stands(alarm) && alarm.nowReason) || alarm.reason}
    {#if life.length > 0}
      <details class="hint" bind:open={unfolded}>
        <summary>What happened</summary>
        {#if unfolded}
          <ol>
            {#each life as { type, atMs, by, comment, reason }, i (i)}
              <li>
                {clock.minute(atMs)}: {EVENT_WORDS[type]}{by ? ` by ${by}` : ''}. {comment ?? reason}
              </li>
            {/each}
          </ol>
        {/if}
      </details>
    {/if}
  </td>
  <td class="note-cell">
    {#if note}
      {#if isOpen(alarm)}<strong class="line">Worse since it was acknowledged.</strong>{/if}
      <span class="line">{note.comment}</span>
      <span class="hint line">{note.by ? `${note.by}, ` : ''}{clock.minute(note.atMs)}</span>
    {/if}
    {#if isOpen(alarm)}
      <button class="small primary" onclick={onacknowledge}>Acknowledge</button>
    {:else}
      <button class="small" onclick={onacknowledge}>Add a note</button>
    {/if}
  </td>
</tr>

<style>
  .open {
    background: var(--red-soft);
  }
  th,
  td {
    vertical-align: top;
    overflow-wrap: anywhere;
  }
  .line,
  .kind {
    display: block;
  }
  .kind {
    font-weight: 400;
  }
  .strong {
    font-weight: 650;
  }
  .label {
    display: none;
    color: var(--muted);
  }
  ol {
    margin: 0;
    padding-left: 1.2rem;
  }
  @media screen and (max-width: 60rem) {
    tr {
      display: grid;
      grid-template: 'name name' 'reason reason' 'onset now' 'note note' 'when when' / 1fr 1fr;
      gap: 0.25rem 0.75rem;
      padding: 0.6rem;
      border-bottom: 1px solid var(--line);
    }
    th,
    td {
      padding: 0;
      border: 0;
    }
    th {
      grid-area: name;
      font-size: 1rem;
    }
    .reason {
      grid-area: reason;
    }
    .onset {
      grid-area: onset;
    }
    .now {
      grid-area: now;
    }
    .when {
      grid-area: when;
    }
    .note-cell {
      grid-area: note;
    }
    .label {
      display: block;
    }
    .when .label,
    .kind {
      display: inline;
    }
    .parts {
      display: none;
    }
    button {
      padding-block: 0.4rem;
    }
  }
</style>
