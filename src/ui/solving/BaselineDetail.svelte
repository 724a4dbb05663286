<script lang="ts">
  import { MINUTE_MS } from '../../core/basics/time';
  import { fixed } from '../../core/basics/words';
  import type { SolvedBaseline } from '../../workers/solver/problems';
  import { href } from '../../app/page/href';
  import { Query } from '../../app/page/query.svelte';
  import { route } from '../../app/page/route.svelte';
  import { askSolver } from '../../app/solving/rawData';
  import { namedOptions } from '../parts/options';
  import SelectField from '../parts/SelectField.svelte';
  import BaselineHistory from './BaselineHistory.svelte';
  import MultipathMap from './MultipathMap.svelte';
  import SourceChoice from './SourceChoice.svelte';
  import { baselineText, nameOf } from './words';

  const { baseline, all }: { baseline: SolvedBaseline; all: SolvedBaseline[] } = $props();

  const SHORTEST_MS = 10 * MINUTE_MS;

  const { from, to, enuM } = $derived(baseline);
  const ends = $derived({ from, to });
  const span = new Query((signal) => {
    const asked = ends;
    return askSolver((api, siteId) => api.solvedSpanOf(siteId, asked), signal);
  });
</script>

<div class="row spread">
  <h1>Baseline {nameOf(baseline)}</h1>
  <div class="row">
    <a href={href('solver')}>All baselines</a>
    <SelectField
      bare
      label="Baseline"
      value={nameOf(baseline)}
      options={namedOptions([...new Set(all.map(nameOf))])}
      onchange={(name) => route.set({ baseline: name }, true)}
    />
  </div>
</div>
<div>
  <p class="lead">{baselineText(baseline)}</p>
  {#if enuM}
    {@const [east, north, up] = enuM.map((metres) => fixed(metres, 3))}
    <p class="muted">At its latest epoch, {to} lies {east} m east, {north} m north and {up} m up from {from}.</p>
  {/if}
</div>
{#if span.error}<p class="note error">{span.error}</p>{/if}
{#if span.value}
  <BaselineHistory {ends} span={span.value} shortestMs={SHORTEST_MS} />
  <MultipathMap {ends} />
  <SourceChoice {ends} shortestMs={SHORTEST_MS} />
{/if}

<style>
  .lead {
    font-size: 1.15rem;
  }
</style>
