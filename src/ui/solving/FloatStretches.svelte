<script lang="ts">
  import { counted, spanText } from '../../core/basics/words';
  import type { History } from '../../core/solver/review/history';
  import type { Stretch } from '../../core/solver/review/stretches';
  import { siteClock } from '../../app/site/siteClock';
  import { CAUSES, stretchText } from './words';

  const { history, onzoom }: { history: History; onzoom: (range: [number, number]) => void } = $props();

  /** More would push the charts off the screen. */
  const MOST_UNFOLDED = 4;

  const { longest, stretches, statuses } = $derived(history);

  const show = ({ startMs, endMs }: Stretch): void => onzoom([2 * startMs - endMs, 2 * endMs - startMs]);
</script>

<section class="card" aria-label="Stretches without a fix">
  {#if stretches === 0}
    <p>{statuses[0] > 0 ? 'Every epoch of this period is fixed.' : 'The two ends share no epoch in this period.'}</p>
  {:else}
    <details open={longest.length <= MOST_UNFOLDED}>
      <summary>
        <strong>{counted(stretches, 'stretch', 'stretches')} without a fix, and why</strong>
        {#if stretches > longest.length}<span class="hint">These are the longest. Zoom in for the others.</span>{/if}
      </summary>
      <ul>
        {#each longest as stretch (stretch.startMs)}
          {@const start = siteClock().minute(stretch.startMs)}
          <li>
            <button class="small" title="Zoom to it" onclick={() => show(stretch)}>{start}</button>
            <strong>{CAUSES[stretch.cause].label}, {spanText(stretch.endMs - stretch.startMs)}.</strong>
            {stretchText(stretch)}
          </li>
        {/each}
      </ul>
    </details>
  {/if}
</section>

<style>
  ul {
    padding: 0;
    list-style: none;
  }
  li {
    margin-top: 0.5rem;
  }
</style>
