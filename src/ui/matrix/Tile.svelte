<script lang="ts">
  import { isExpected } from '../../core/alarms/reasons';
  import { COMPONENT_NAMES, norm } from '../../core/basics/triple';
  import { fixed, signed } from '../../core/basics/words';
  import LightBadge from '../parts/LightBadge.svelte';
  import { ageText, judgedMm, kindOf, lastSeenText, remarksOf, totalMm } from '../parts/rowWords';
  import { href } from '../../app/page/href';
  import type { ShownRow } from '../../app/site/shownLights';
  import { siteClock } from '../../app/site/siteClock';
  import Sparkline from './Sparkline.svelte';

  /** `atMs` is the time looked back at. */
  const { row, atMs, compact = false }: { row: ShownRow; atMs?: number; compact?: boolean } = $props();

  const { name, verdict, light, about } = $derived(row);
  const seen = $derived(row.seen ?? verdict);
  const sizeMm = $derived(judgedMm(seen));
  const total = $derived(totalMm(row));
  const lost = $derived(lastSeenText(row, siteClock(), compact));
  const remarks = $derived([lost, ...remarksOf(row)].filter(Boolean));
  const facts = $derived(
    [
      kindOf(about) !== 'Station' && kindOf(about),
      about.ppp && 'PPP',
      isExpected(seen) && `${fixed(norm(seen.meanMm))}\u00a0mm from the reference`,
      total && `${fixed(norm(total))}\u00a0mm since the first reference`,
      !(lost && compact) && ageText(row),
    ].filter(Boolean),
  );
</script>

{#snippet sparkline()}
  <Sparkline valuesMm={row.sparklineMm} reachMm={3 * Math.max(...verdict.accuracyMm)} low={compact} />
{/snippet}

<a class="tile" class:compact data-light={row.concern} href={href('station', { name, block: atMs && verdict.startMs })}>
  <span class="head"><strong>{name}</strong><LightBadge {light} {verdict} /></span>
  <span class="figures" class:muted={lost}>
    <span class="size">
      {fixed(norm(sizeMm))} <small>mm{isExpected(seen) ? (compact ? ' off' : ' departure') : ''}</small>
    </span>
    {#if compact}
      {@render sparkline()}
    {:else}
      <span class="parts">
        {#each COMPONENT_NAMES as component, c (c)}
          <span>
            <span class="letter" style:color="var(--series-{c + 1})">{component[0]}</span>&nbsp;{signed(sizeMm[c])}
          </span>
        {/each}
      </span>
    {/if}
  </span>
  {#if !compact}{@render sparkline()}{/if}
  {#if remarks.length > 0}<span class="remarks">{remarks.join(' · ')}</span>{/if}
  {#if facts.length > 0}<span class="facts">{facts.join(' · ')}</span>{/if}
</a>

<style>
  .tile {
    display: flex;
    flex-direction: column;
    gap: 0.15rem;
    height: 100%;
    padding: 0.5rem 0.7rem;
    color: inherit;
    text-decoration: none;
    border: 1px solid var(--line);
    border-left: 5px solid var(--light);
    border-radius: var(--radius);
  }
  .tile:not([data-light='green']) {
    background: var(--light-soft);
    border-color: var(--light);
  }
  .tile:hover {
    box-shadow: 0 0 0 2px var(--accent);
  }
  .head,
  .figures {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    align-items: baseline;
    gap: 0 0.5rem;
  }
  .head {
    align-items: center;
  }
  strong {
    font-size: 1.1rem;
    overflow-wrap: anywhere;
  }
  .size {
    font-size: 1.3rem;
  }
  .parts {
    display: flex;
    flex-wrap: wrap;
    gap: 0 0.5rem;
    font-size: 0.8rem;
  }
  .letter {
    font-weight: 700;
  }
  .remarks,
  .facts {
    font-size: 0.8rem;
    line-height: 1.25;
  }
  .remarks {
    font-weight: 600;
  }
  .compact {
    gap: 0;
    padding: 0.25rem 0.45rem;
    font-size: 0.85rem;
  }
  .compact :is(strong, .size) {
    font-size: 0.95rem;
  }
  .compact .figures {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
  }
</style>
