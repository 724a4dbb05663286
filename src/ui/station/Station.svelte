<script lang="ts">
  import { roversOf } from '../../core/model/stations';
  import { clamp } from '../../core/statistics/moments';
  import { SECOND_MS, floorTo, type Period } from '../../core/basics/time';
  import { unpackVerdicts } from '../../core/model/verdict';
  import type { OverviewRow } from '../../workers/monitor/overview';
  import { ask } from '../../workers/monitor/pool';
  import LightBadge from '../parts/LightBadge.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import Later from '../parts/Later.svelte';
  import { Query } from '../../app/page/query.svelte';
  import { route } from '../../app/page/route.svelte';
  import { rowLight } from '../../app/site/shownLights';
  import type { Results } from '../../app/site/siteMonitor.svelte';
  import BlockExplanation from './BlockExplanation.svelte';
  import DailyQuality from './DailyQuality.svelte';
  import SeriesCharts from './SeriesCharts.svelte';
  import StationFacts from './StationFacts.svelte';
  import Velocity from './Velocity.svelte';

  const { results, row }: { results: Results; row: OverviewRow } = $props();

  const SHORTEST_WINDOW_MS = 5 * SECOND_MS;

  const { plan, overview, latest } = $derived(results);
  const { name, span } = $derived(row);
  const { blockMs } = $derived(overview);
  const baseline = $derived(roversOf(plan.site).find((rover) => rover.name === name)?.baseline);
  const now = $derived(latest.rows[overview.rows.indexOf(row)]);

  /** A window of that length, moved to lie within the data. */
  function windowOf(fromMs: number, toMs: number): Period {
    const lengthMs = Math.round(clamp(toMs - fromMs, SHORTEST_WINDOW_MS, span.endMs - span.startMs));
    const startMs = Math.round(clamp(fromMs, span.startMs, span.endMs - lengthMs));
    return { startMs, endMs: startMs + lengthMs };
  }

  const fromMs = $derived(Number(route.get('from')) || span.startMs);
  const toMs = $derived(Number(route.get('to')) || span.endMs);
  const period = $derived(windowOf(fromMs, toMs));
  const pickedMs = $derived(
    clamp(floorTo(Number(route.get('block')) || now.verdict.startMs, blockMs), span.startMs, span.endMs - blockMs),
  );

  const data = new Query((signal) => {
    const question = [plan, name, period] as const;
    return ask(async (api) => {
      const [envelope, table] = [await api.stationEnvelope(...question), await api.stationVerdicts(...question)];
      return { period: question[2], envelope, verdicts: table ? unpackVerdicts(table) : [] };
    }, signal);
  });

  function zoom(range: [number, number] | undefined): void {
    const chosen = range && windowOf(...range);
    route.set({ from: chosen?.startMs, to: chosen?.endMs }, route.get('from') === undefined);
  }

  const pick = (timeMs: number): void => route.set({ block: floorTo(timeMs, blockMs) });
</script>

<div class="row spread">
  <div class="row">
    <h1>{baseline ? 'Station' : 'Point'} {name}</h1>
    <LightBadge light={rowLight(latest, now)} />
  </div>
  <SelectField
    bare
    label="Station"
    value={name}
    options={overview.rows.map((other) => [other.name, other.name] as const)}
    onchange={(other) => route.set({ name: other }, true)}
  />
</div>
<StationFacts {row} {baseline} />
{#if data.error}<p class="note error">{data.error}</p>{/if}
{#if data.value}
  <div class="detail">
    <Later>
      <SeriesCharts {...data.value} {blockMs} {pickedMs} {span} isPoint={!baseline} onzoom={zoom} onpick={pick} />
    </Later>
    <BlockExplanation {plan} {name} startMs={pickedMs} {blockMs} {span} onpick={pick} />
  </div>
  <Later>
    <Velocity
      verdicts={data.value.verdicts}
      period={data.value.period}
      velocityHours={plan.site.settings.velocityHours}
      onzoom={zoom}
    />
  </Later>
  {#if baseline}<Later><DailyQuality {plan} {baseline} /></Later>{/if}
{/if}

<style>
  .detail {
    display: grid;
    gap: 1rem;
    grid-template-columns: minmax(0, 1fr);
  }
  @media (min-width: 1100px) {
    .detail {
      grid-template-columns: minmax(0, 1fr) 26rem;
    }
  }
</style>
