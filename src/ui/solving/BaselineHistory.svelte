<script lang="ts">
  import type { Period } from '../../core/basics/time';
  import type { SolvedEnds } from '../../workers/solver/plan';
  import { Query } from '../../app/page/query.svelte';
  import { siteClock } from '../../app/site/siteClock';
  import { exportBaseline } from '../../app/solving/exportPositions';
  import { askSolver } from '../../app/solving/rawData';
  import ChartFigure from '../parts/ChartFigure.svelte';
  import Later from '../parts/Later.svelte';
  import ZoomButtons from '../parts/ZoomButtons.svelte';
  import { zoomWindow } from '../parts/zoomWindow';
  import FloatStretches from './FloatStretches.svelte';
  import { historyCharts } from './historyCharts';
  import SkyFigure from './SkyFigure.svelte';

  const { ends, span, shortestMs }: { ends: SolvedEnds; span: Period; shortestMs: number } = $props();

  const { period, zoom } = $derived(zoomWindow(span, Math.min(shortestMs, span.endMs - span.startMs)));
  const history = new Query((signal) => {
    const question = [ends, period] as const;
    return askSolver((api, siteId) => api.historyOf(siteId, ...question), signal);
  });
</script>

<div class="row spread">
  <div class="row">
    <ZoomButtons {period} {span} {shortestMs} onzoom={zoom} />
    <span class="hint">{siteClock().period(period)} {siteClock().label}</span>
  </div>
  <button class="small" onclick={() => exportBaseline(ends, period)}>Save this period’s positions</button>
</div>
{#if history.error}<p class="note error">{history.error}</p>{/if}
{#if history.value}
  {@const { count, squaresMm2, slips } = history.value.sky}
  {@const seen = (value: number, cell: number): number => (count[cell] > 0 || slips[cell] > 0 ? value : NaN)}
  <FloatStretches history={history.value} onzoom={zoom} />
  <div class="charts">
    {#each historyCharts(history.value) as chart (chart.title)}
      <ChartFigure {...chart} height={190} onzoom={zoom} />
    {/each}
  </div>
  <div class="skies">
    <Later>
      <SkyFigure
        title="Signals on the sky"
        reading="Where the satellites stood. Over a whole day, a blank away from the pole is an obstruction."
        values={count.map(seen)}
        unit="signals"
        counts
      />
    </Later>
    <Later>
      <SkyFigure
        title="Slips on the sky"
        reading="They gather along the edges of trees, masts and roofs."
        values={slips.map(seen)}
        unit="slips"
        counts
      />
    </Later>
    <Later>
      <SkyFigure
        title="Residuals on the sky"
        reading="The root mean square of what is left after the multipath map."
        values={squaresMm2.map((squares, cell) => Math.sqrt(squares / count[cell]))}
        unit="mm"
      />
    </Later>
  </div>
{:else if !history.error}
  <p class="muted">{history.loading ? 'Reading the epochs…' : 'The two ends share no epoch in this period.'}</p>
{/if}

<style>
  .charts,
  .skies {
    display: grid;
    gap: 1rem;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 19rem), 1fr));
  }
  .charts {
    grid-template-columns: repeat(auto-fit, minmax(min(100%, max(24rem, 40%)), 1fr));
  }
</style>
