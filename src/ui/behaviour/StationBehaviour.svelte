<script lang="ts">
  import { Query } from '../../app/page/query.svelte';
  import { route } from '../../app/page/route.svelte';
  import { app } from '../../app/site/app.svelte';
  import { siteClock } from '../../app/site/siteClock';
  import type { Period } from '../../core/basics/time';
  import { COMPONENTS, COMPONENT_NAMES } from '../../core/basics/triple';
  import { ask } from '../../workers/monitor/pool';
  import type { ChartEvents, Painter } from '../parts/chart';
  import ChartFigure from '../parts/ChartFigure.svelte';
  import DataTable from '../parts/DataTable.svelte';
  import Later from '../parts/Later.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import { colour } from '../parts/theme';
  import BehaviourOffer from './BehaviourOffer.svelte';
  import { influenceCharts, timeCharts, type BehaviourChart } from './charts';
  import { cautionsOf, sharesTable, summaryOf } from './words';

  const { name, within, onzoom }: { name: string; within?: Period } & Pick<ChartEvents, 'onzoom'> = $props();

  const SHADE_OPACITY = 0.1;

  const query = new Query((signal) => {
    const [plan, question] = [app.results?.plan, [name, within] as const];
    return plan && ask((api) => api.behaviourOf(plan, ...question), signal);
  });
  const account = $derived(query.value?.name === name ? query.value : undefined);
  const component = $derived(
    COMPONENTS.find((c) => COMPONENT_NAMES[c].toLowerCase() === route.get('expected')) ?? account?.main ?? 0,
  );

  function shade({ context, x, box }: Painter, { shades }: BehaviourChart): void {
    context.save();
    context.globalAlpha = SHADE_OPACITY;
    for (const { periods, colour: shown } of shades) {
      context.fillStyle = colour(shown);
      for (const { startMs, endMs } of periods)
        context.fillRect(x(startMs), box.top, Math.max(1, x(endMs) - x(startMs)), box.height);
    }
    context.restore();
  }
</script>

{#snippet figure(chart: BehaviourChart)}
  <Later>
    <ChartFigure
      title={chart.title}
      reading={chart.reading}
      spec={{ ...chart.spec, paintUnder: (painter) => shade(painter, chart) }}
      height={220}
      onzoom={chart.spec.xScale === 'time' ? onzoom : undefined}
    />
  </Later>
{/snippet}

<BehaviourOffer {name} />
{#if query.error}<p class="note error">{query.error}</p>{/if}
{#if account}
  {@const [measured, departure, parts] = timeCharts(account, component, within)}
  <section class="stack" aria-label="Expected behaviour">
    <div class="card">
      <div class="row spread">
        <h2>Expected behaviour</h2>
        <SelectField
          bare
          label="Component of the expected behaviour"
          value={component}
          options={COMPONENTS.map((c) => [c, COMPONENT_NAMES[c]] as const)}
          onchange={(c) => route.set({ expected: COMPONENT_NAMES[c].toLowerCase() })}
        />
      </div>
      <p>{summaryOf(account, siteClock())}</p>
      {#each cautionsOf(account) as caution (caution)}<p class="note warning">{caution}</p>{/each}
      <DataTable table={sharesTable(account, component)} label="Each part’s share of the movement" />
    </div>
    <div class="columns">
      {@render figure(measured)}
      {@render figure(departure)}
    </div>
    <div class="columns">
      {#if account.parts.length > 1}{@render figure(parts)}{/if}
      {#each influenceCharts(account.parts, component) as chart (chart.title)}{@render figure(chart)}{/each}
    </div>
  </section>
{/if}
