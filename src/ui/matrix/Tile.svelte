<script lang="ts">
  import { COMPONENT_NAMES, norm } from '../../core/basics/triple';
  import { Flag, hasFlag } from '../../core/model/verdict';
  import type { Snapshot } from '../../workers/monitor/overview';
  import { fixed, signed } from '../../core/basics/words';
  import LightBadge from '../parts/LightBadge.svelte';
  import { app } from '../../app/site/app.svelte';
  import { href } from '../../app/page/href';
  import { isSilent, rowLight } from '../../app/site/shownLights';
  import Sparkline from './Sparkline.svelte';

  const {
    snapshot,
    row,
    isPoint = false,
  }: { snapshot: Snapshot; row: Snapshot['rows'][number]; isPoint?: boolean } = $props();

  const { name, verdict } = $derived(row);
  const light = $derived(rowLight(snapshot, row));
  const latest = $derived(snapshot === app.results?.latest);
  const remarks = $derived(
    [
      latest && isSilent(name) && 'Data has stopped',
      hasFlag(verdict, Flag.suspect) && (isPoint ? 'An antenna is suspect' : 'Suspect antenna'),
      hasFlag(verdict, Flag.displacementAlarm | Flag.velocityAlarm)
        ? 'Alarm limit'
        : hasFlag(verdict, Flag.displacementWarning | Flag.velocityWarning) && 'Warning limit',
      latest && hasFlag(verdict, Flag.unsettled) && 'Sudden change, not confirmed',
      hasFlag(verdict, Flag.frozen) && 'Values are frozen',
      hasFlag(verdict, Flag.maintenance) && 'Maintenance',
      hasFlag(verdict, Flag.fallback) && 'No neighbour: uncorrected',
    ].filter(Boolean),
  );
</script>

<a class="tile" data-light={light} href={href('station', { name, block: latest ? undefined : verdict.startMs })}>
  <span class="head"><strong>{name}</strong><LightBadge {light} /></span>
  <span class="figures">
    <span class="size">{fixed(norm(verdict.meanMm))} <small>mm</small></span>
    <span class="parts">
      {#each COMPONENT_NAMES as component, c (c)}
        <span>
          <span class="letter" style:color="var(--series-{c + 1})">{component[0]}</span>&nbsp;{signed(
            verdict.meanMm[c],
          )}
        </span>
      {/each}
    </span>
  </span>
  <Sparkline valuesMm={row.sparklineMm} reachMm={3 * Math.max(...verdict.accuracyMm)} />
  {#if remarks.length > 0}<span class="remarks">{remarks.join(' · ')}</span>{/if}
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
  .remarks {
    font-size: 0.8rem;
    font-weight: 600;
  }
</style>
