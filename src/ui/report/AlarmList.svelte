<script lang="ts">
  import type { Alarm } from '../../core/alarms/alarm';
  import { formatMinute } from '../../core/basics/time';
  import { signed, whole } from '../../core/basics/words';
  import Scroller from '../parts/Scroller.svelte';

  /** The newest first. */
  const { alarms }: { alarms: Alarm[] } = $props();

  /** A method that cries wolf can raise thousands. Those with a comment are listed whatever their number. */
  const MOST_LISTED = 100;

  const listed = $derived(alarms.filter(({ acknowledged }, i) => i < MOST_LISTED || acknowledged?.comment).reverse());
</script>

<section>
  <h2>Alarms</h2>
  {#if alarms.length === 0}
    <p>There was no alarm in this period.</p>
  {:else}
    {#if listed.length < alarms.length}
      <p class="note warning">
        Of {whole(alarms.length)} alarms, these are the latest {MOST_LISTED} and all that have a comment. A report on a shorter
        period lists the others.
      </p>
    {/if}
    <Scroller label="Alarms">
      <table>
        <thead>
          <tr>
            <th scope="col">Point</th>
            <th scope="col" class="number">Time</th>
            <th scope="col" class="cause">Cause</th>
            <th scope="col" class="answer">Comment</th>
          </tr>
        </thead>
        <tbody>
          {#each listed as { id, subject, onsetMs, confirmedMs, lastMs, sizeMm, reason, superseded, acknowledged } (id)}
            <tr>
              <th scope="row">{subject}</th>
              <td class="number">
                <span class="muted">Began</span>
                {formatMinute(onsetMs)}<br />
                <span class="muted">Confirmed</span>
                {formatMinute(confirmedMs)}<br />
                <span class="muted">Last seen</span>
                {formatMinute(lastMs)}
              </td>
              <td>
                {reason}
                {#if sizeMm}<br />East, north, up: {sizeMm.map((mm) => signed(mm)).join(' / ')}&nbsp;mm.{/if}
                {#if superseded}<br /><em>The present settings and data no longer give this alarm.</em>{/if}
              </td>
              <td>
                {#if acknowledged}
                  <span class="muted">Acknowledged {formatMinute(acknowledged.atMs)}</span>
                  <p class="comment">{acknowledged.comment}</p>
                {:else}
                  <strong>Not acknowledged</strong>
                {/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scroller>
  {/if}
</section>

<style>
  td.number,
  th.number {
    padding-right: 1.5em;
  }
  .cause {
    width: 36%;
  }
  .answer {
    width: 28%;
  }
  .comment {
    white-space: pre-wrap;
  }
</style>
