<script lang="ts">
  import type { Baseline } from '../../core/model/site';
  import { formatMinute } from '../../core/basics/time';
  import type { OverviewRow } from '../../workers/monitor/overview';
  import { href } from '../../app/page/href';

  const { row, baseline }: { row: OverviewRow; baseline: Baseline | undefined } = $props();

  const NORTHS = { earth: 'true north', local: 'true north, as the files give it', grid: 'grid north' };
</script>

<p class="hint">
  {#if baseline}
    {#if baseline.from !== null}Measured from {baseline.from}.{/if}
    The axes use {NORTHS[baseline.frame.kind]}{baseline.swapped ? ', with the files’ east and north swapped' : ''}.
    {#if row.neighbour}The neighbour is {row.neighbour}.{/if}
    {#each row.references as { period, fromMs }, i (i)}
      {i === 0 ? 'The reference is' : `From ${formatMinute(fromMs)} it is`} the median from {formatMinute(
        period.startMs,
      )} to {formatMinute(period.endMs)}.&#32;
    {/each}
  {:else}
    The weighted mean of
    {#each row.members as name, i (name)}{i > 0 ? ', ' : ''}<a href={href('station', { name })}>{name}</a>{/each}.
  {/if}
</p>
