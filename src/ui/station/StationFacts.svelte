<script lang="ts">
  import { fixed, signed, spanText } from '../../core/basics/words';
  import type { Baseline } from '../../core/model/site';
  import { Flag, hasFlag } from '../../core/model/verdict';
  import { href } from '../../app/page/href';
  import type { ShownRow } from '../../app/site/shownLights';
  import { siteClock } from '../../app/site/siteClock';
  import type { Results } from '../../app/site/siteMonitor.svelte';
  import { lineBetween, sitePlaces } from '../parts/plan/planMarks';

  const { results, now, baseline }: { results: Results; now: ShownRow; baseline: Baseline | undefined } = $props();

  const NORTHS = { earth: 'true north', local: 'true north, as the files give it', grid: 'grid north' };

  const row = $derived(now.about);
  const clock = $derived(siteClock());
  const line = $derived(row.difference && lineBetween(sitePlaces(results.plan.site, results.overview), row.difference));
</script>

{#snippet link(name: string)}<a href={href('station', { name })}>{name}</a>{/snippet}

<p class="hint">
  {#if row.difference}
    The displacement of {@render link(row.difference.to)} less that of {@render link(row.difference.from)}.
    {#if line && now.seen}
      {@const [east, north, up] = now.seen.meanMm}
      They stand {fixed(line.lengthM)} m apart. Their distance has changed by
      {signed((east * line.x + north * line.y) / line.lengthM)} mm, and their tilt by {signed(up / line.lengthM, 3)} mm/m.
    {/if}
  {:else if baseline}
    {#if row.ppp}
      Precise point positioning (PPP): measured from the satellites alone, with no base station.
    {:else if baseline.from !== null}
      Measured from {baseline.from}.
    {/if}
    The axes use {NORTHS[baseline.frame.kind]}{baseline.swapped ? ', with the files’ east and north swapped' : ''}.
    {#if row.neighbour}The neighbour is {row.neighbour}.{/if}
    {#each row.references as { period, fromMs }, i (i)}
      {i === 0 ? 'The reference is' : `From ${clock.minute(fromMs)} it is`} the median from {clock.period(period)}
      {`${clock.label}. `}
    {/each}
  {:else}
    The weighted mean of {#each row.members as name, i (name)}{i > 0 ? ', ' : ''}{@render link(name)}{/each}.
  {/if}
  {#if row.slow}It reports every {spanText(row.intervalMs).replace(/^1 /, '')}.{/if}
  {#if row.sleeps}Between sessions it keeps its last light, for up to {spanText(row.patienceMs)}.{/if}
  A block lasts {spanText(row.blockMs)}.
  {#if now.seen && hasFlag(now.seen, Flag.needsFasterData)}
    <strong>
      This method needs an epoch a minute or more, so these solutions are tested against their learnt noise.
    </strong>
  {/if}
</p>
