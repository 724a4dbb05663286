<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import { isToScale } from '../../core/model/places';
  import { filledShare, matrixCells } from '../../core/model/planLayout';
  import { ask } from '../../workers/monitor/pool';
  import { ORDERS, arrange, isOrder } from '../parts/arrange';
  import FindAndSort from '../parts/FindAndSort.svelte';
  import Later from '../parts/Later.svelte';
  import { optionsOf } from '../parts/options';
  import { marksOf, sitePlaces } from '../parts/plan/planMarks';
  import { pointsTable } from '../parts/pointsTable';
  import TableFigure from '../parts/TableFigure.svelte';
  import { app } from '../../app/site/app.svelte';
  import { Query } from '../../app/page/query.svelte';
  import { route } from '../../app/page/route.svelte';
  import { shownRows } from '../../app/site/shownLights';
  import { surveys } from '../../app/solving/surveys.svelte';
  import AntennaMatrix from './AntennaMatrix.svelte';
  import SiteStatus from './SiteStatus.svelte';
  import Timeline from './Timeline.svelte';
  import Welcome from './Welcome.svelte';

  /** With more stations, tiles that are squeezed into the plan's shape stand in no order that can be seen. */
  const MOST_AS_PLAN = 16;
  const LEAST_FILLED = 0.6;

  const phone = new MediaQuery('max-width: 40rem');
  const atMs = $derived(Number(route.get('at')) || undefined);
  const earlier = new Query((signal) => {
    const [plan, timeMs] = [app.results?.plan, atMs];
    return plan && timeMs !== undefined ? ask((api) => api.snapshotOf(plan, timeMs), signal) : undefined;
  });

  const snapshot = $derived((atMs !== undefined && earlier.value) || app.results?.latest);
  const rows = $derived(snapshot ? shownRows(snapshot) : []);
  const places = $derived(app.results && sitePlaces(app.results.plan.site, app.results.overview));
  const find = $derived(route.get('find') ?? '');
  const sort = $derived(route.get('sort'));
  const offersPlan = $derived(
    places !== undefined && places.source !== 'none' && places.places.size <= MOST_AS_PLAN && !phone.current,
  );
  const suitsPlan = $derived(
    offersPlan &&
      places?.loose.size === 0 &&
      filledShare(matrixCells([...places.places.values()], MOST_AS_PLAN)) >= LEAST_FILLED,
  );
  const asPlan = $derived(offersPlan && (sort === 'plan' || (suitsPlan && !isOrder(sort))));
  const order = $derived(isOrder(sort) ? sort : 'worst');
  const listed = $derived(arrange(rows, find, order));
</script>

{#if app.results && snapshot && places}
  {@const { plan, overview } = app.results}
  <SiteStatus {snapshot} {rows} {overview} site={plan.site} />
  {#await import('../behaviour/BehaviourOffer.svelte') then { default: Offer }}<Offer />{/await}
  <div class="layout">
    <div class="matrix">
      <AntennaMatrix
        rows={listed}
        among={rows.length}
        places={asPlan && !find ? places.places : undefined}
        atMs={snapshot === app.results.latest ? undefined : snapshot.timeMs}
        brief={phone.current}
      >
        <FindAndSort
          order={asPlan ? 'plan' : order}
          orders={offersPlan
            ? [['plan', isToScale(places) ? 'As on the plan' : 'As arranged'], ...optionsOf(ORDERS)]
            : optionsOf(ORDERS)}
        />
      </AntennaMatrix>
    </div>
    <div class="plan">
      {#await import('./SitePlan.svelte') then { default: SitePlan }}
        <Later><SitePlan site={plan.site} {places} marks={marksOf(places, rows)} /></Later>
      {/await}
    </div>
    <div class="timeline">
      <Later><Timeline {overview} rows={listed.map(({ about }) => about)} shownMs={atMs ?? snapshot.startMs} /></Later>
    </div>
  </div>
  <Later>
    <TableFigure
      title="Points"
      reading="Displacement, the latest velocity with its standard deviation, and the smallest step that would be found nine times in ten."
      table={pointsTable(plan.site, listed)}
    />
  </Later>
{:else if app.site && surveys.has(app.site.id)}
  {#await import('../solving/NoPositions.svelte') then { default: NoPositions }}<NoPositions />{/await}
{:else if !app.site || app.monitor?.loaded}
  <Welcome />
{/if}

<style>
  .layout {
    display: grid;
    gap: 1rem;
    grid-template-columns: minmax(0, 1fr);
  }
  .layout > div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
  }
  @media (min-width: 1100px) {
    .layout {
      grid-template: 'matrix plan' 'timeline timeline' / minmax(0, 3fr) minmax(0, 2fr);
    }
    .matrix {
      grid-area: matrix;
    }
    .plan {
      grid-area: plan;
    }
    .timeline {
      grid-area: timeline;
    }
  }
</style>
