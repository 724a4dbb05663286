<script lang="ts">
  import { toAxes } from '../../core/alarms/limits';
  import { turnedVerdict } from '../../core/alarms/turned';

  import { MINUTE_MS } from '../../core/basics/time';
  import { timedVerdictsOf } from '../../core/engine/timed';
  import { roversOf } from '../../core/model/stations';
  import { totalOf } from '../../core/model/total';
  import { ask } from '../../workers/monitor/pool';
  import { needsTurning } from '../parts/axes';
  import Later from '../parts/Later.svelte';
  import LightBadge from '../parts/LightBadge.svelte';
  import { nearest } from '../parts/nearest';
  import { namedOptions } from '../parts/options';
  import { kindOf, quietMs } from '../parts/rowWords';
  import SelectField from '../parts/SelectField.svelte';
  import { rowWindowMs } from '../parts/velocityUnit';
  import { zoomWindow } from '../parts/zoomWindow';
  import { href } from '../../app/page/href';
  import { Query } from '../../app/page/query.svelte';
  import { Remembered } from '../../app/page/remembered.svelte';
  import { route } from '../../app/page/route.svelte';
  import type { ShownRow } from '../../app/site/shownLights';
  import { siteClock } from '../../app/site/siteClock';
  import type { Results } from '../../app/site/siteMonitor.svelte';
  import StationBehaviour from '../behaviour/StationBehaviour.svelte';
  import BlockExplanation from './BlockExplanation.svelte';
  import { blockAt, drawnVerdicts } from './blocks';
  import DailyQuality from './DailyQuality.svelte';
  import SeriesCharts from './SeriesCharts.svelte';
  import Sources from './Sources.svelte';
  import StationFacts from './StationFacts.svelte';
  import StationState from './StationState.svelte';
  import Velocity from './Velocity.svelte';

  const { results, now }: { results: Results; now: ShownRow } = $props();

  /** A window holds at least this many of a slow station's solutions. */
  const LEAST_SOLUTIONS = 5;

  const { plan, overview } = $derived(results);
  const row = $derived(now.about);
  const { name, span, limits } = $derived(row);
  const baseline = $derived(roversOf(plan.site).find((rover) => rover.name === name)?.baseline);
  const intervalsMs = $derived(row.stretches.map(({ intervalMs }) => intervalMs || 0));
  const gapMs = $derived(Math.max(MINUTE_MS, quietMs(row), ...intervalsMs.map((intervalMs) => 1.5 * intervalMs)));
  const shortestMs = $derived(Math.max(5000, LEAST_SOLUTIONS * Math.min(...intervalsMs)));
  const { period: chosen, zoom } = $derived(zoomWindow(span, shortestMs));
  // As numbers, so that picking a block does not load the charts again.
  const { startMs, endMs } = $derived(chosen);
  const picked = $derived(blockAt(row, Number(route.get('block')) || (now.seen ?? now.verdict).startMs));

  const turning = $derived(new Remembered<boolean>(`station axes ${plan.site.id}`));
  const turned = $derived(turning.or(needsTurning(limits)));

  const data = new Query((signal) => {
    const question = [plan, name, { startMs, endMs }] as const;
    return ask(async (api) => {
      const [envelope, tables] = [await api.stationEnvelope(...question), await api.stationTables(...question)];
      return { period: question[2], envelope, verdicts: tables.flatMap(timedVerdictsOf) };
    }, signal);
  });
  const plain = $derived(drawnVerdicts(row, data.value?.verdicts ?? []));
  const verdicts = $derived(turned ? plain.map((verdict) => turnedVerdict(verdict, limits.azimuthDeg)) : plain);
  const totalsMm = $derived(
    now.carried.length > 0
      ? plain.map((verdict) => totalOf(verdict, now.carried)).map((mm) => (turned ? toAxes(mm, limits.azimuthDeg) : mm))
      : undefined,
  );

  /** Between a slow station's solutions, a click means the nearest. */
  const pick = (timeMs: number): void =>
    route.set({ block: (nearest(plain, timeMs, quietMs(row)) ?? blockAt(row, timeMs)).startMs });

  function stepBlock(forward: boolean): void {
    const index = plain.findIndex((verdict) => verdict.startMs === picked.startMs);
    const beside = quietMs(row) > 0 && index >= 0 ? plain[index + (forward ? 1 : -1)] : undefined;
    route.set({ block: (beside ?? blockAt(row, forward ? picked.endMs : picked.startMs - 1)).startMs });
  }
</script>

<div class="row spread">
  <div class="row">
    <h1>{kindOf(row)} {name}</h1>
    <LightBadge light={now.light} verdict={now.verdict} />
    {#if row.ppp}<span class="tag" title="Precise point positioning, with no base station">PPP</span>{/if}
  </div>
  <div class="row">
    <a href={href('charts', { names: JSON.stringify([name]) })}>Track and comparison</a>
    <SelectField
      bare
      label="Station"
      value={name}
      options={namedOptions(overview.rows.map((other) => other.name))}
      onchange={(other) => route.set({ name: other }, true)}
    />
  </div>
</div>
<StationState {now} />
<StationFacts {results} {now} {baseline} />
{#if data.error}<p class="note error">{data.error}</p>{/if}
{#if data.value}
  {@const { period, envelope } = data.value}
  <div class="detail">
    <Later>
      <SeriesCharts
        {period}
        {envelope}
        {verdicts}
        {totalsMm}
        {turned}
        {limits}
        {picked}
        {span}
        {shortestMs}
        {gapMs}
        clock={siteClock()}
        hasEpochs={baseline !== undefined}
        onturn={(value) => turning.set(value)}
        onzoom={zoom}
        onpick={pick}
      />
    </Later>
    <BlockExplanation {plan} {row} block={picked} onstep={stepBlock} />
  </div>
  <Later><StationBehaviour {name} within={period} onzoom={zoom} /></Later>
  <Later>
    <Velocity {row} {verdicts} {turned} {period} windowMs={rowWindowMs(plan.site.settings, row)} onzoom={zoom} />
  </Later>
  {#if row.tie}<Sources {plan} {name} tie={row.tie} {period} {gapMs} onzoom={zoom} />{/if}
  {#if baseline && !row.slow}<Later><DailyQuality {plan} {baseline} /></Later>{/if}
{/if}

<style>
  .detail {
    display: grid;
    gap: 1rem;
    grid-template-columns: minmax(0, 1fr);
    align-items: start;
  }
  @media (min-width: 1100px) {
    .detail {
      grid-template-columns: minmax(0, 1fr) 24rem;
    }
  }
</style>
