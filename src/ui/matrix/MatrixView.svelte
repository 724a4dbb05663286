<script lang="ts">
  import { ask } from '../../workers/monitor/pool';
  import Later from '../parts/Later.svelte';
  import { planOf } from '../parts/planMarks';
  import { pointsTable } from '../parts/pointsTable';
  import TableFigure from '../parts/TableFigure.svelte';
  import { app } from '../../app/site/app.svelte';
  import { Query } from '../../app/page/query.svelte';
  import { route } from '../../app/page/route.svelte';
  import { rowLight } from '../../app/site/shownLights';
  import AntennaMatrix from './AntennaMatrix.svelte';
  import SitePlan from './SitePlan.svelte';
  import SiteStatus from './SiteStatus.svelte';
  import Timeline from './Timeline.svelte';
  import Welcome from './Welcome.svelte';

  const atMs = $derived(Number(route.get('at')) || undefined);
  const earlier = new Query((signal) => {
    const [plan, timeMs] = [app.results?.plan, atMs];
    return plan && timeMs !== undefined ? ask((api) => api.snapshotOf(plan, timeMs), signal) : undefined;
  });
</script>

{#if app.results}
  {@const { plan, overview, latest } = app.results}
  {@const snapshot = (atMs !== undefined && earlier.value) || latest}
  {@const { marks, toScale } = planOf(plan.site, snapshot, (row) => rowLight(snapshot, row))}
  <SiteStatus {snapshot} {overview} />
  <div class="layout">
    <div class="matrix"><AntennaMatrix {snapshot} places={new Map(marks.map((mark) => [mark.name, mark]))} /></div>
    <div class="timeline"><Later><Timeline {overview} shownMs={atMs ?? snapshot.startMs} /></Later></div>
    <div class="plan"><Later><SitePlan {marks} {toScale} /></Later></div>
  </div>
  <Later>
    <TableFigure
      title="Points"
      reading="Displacement, velocity over the last {plan.site.settings
        .velocityHours} hours with its standard deviation, and the smallest step that would be found nine times in ten."
      table={pointsTable(plan.site, snapshot, (row) => rowLight(snapshot, row))}
    />
  </Later>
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
      grid-template: 'matrix plan' 'timeline timeline' / minmax(0, 2fr) minmax(0, 1fr);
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
