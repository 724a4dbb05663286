<script lang="ts">
  import type { Alarm } from '../../core/alarms/alarm';
  import { clockOf } from '../../core/basics/clock';
  import { whole } from '../../core/basics/words';
  import type { Light } from '../../core/model/light';
  import { isToScale } from '../../core/model/places';
  import type { ReportDetails } from '../../core/model/presentation';
  import type { ReportData } from '../../workers/monitor/report';
  import type { Picture } from '../../app/site/pictures.svelte';
  import type { Results } from '../../app/site/siteMonitor.svelte';
  import { arrange, type Order } from '../parts/arrange';
  import DataTable from '../parts/DataTable.svelte';
  import LightBadge from '../parts/LightBadge.svelte';
  import PlanDrawing from '../parts/plan/PlanDrawing.svelte';
  import { backdropOf, marksOf, planCaveat, planTitle, sitePlaces } from '../parts/plan/planMarks';
  import { viewportAround } from '../parts/plan/viewport';
  import { RATE_COLUMNS, pointsTable } from '../parts/pointsTable';
  import { partOf } from '../parts/table';
  import AlarmList from './AlarmList.svelte';
  import Cover from './Cover.svelte';
  import { entriesOf } from './entries';
  import { listedAlarms } from './listedAlarms';
  import Provenance from './Provenance.svelte';
  import './report.css';
  import RowCharts from './RowCharts.svelte';
  import Summary from './Summary.svelte';
  import { changeTable, gapsTable, interventionsTable, qualityTable } from './tables';

  interface Props {
    results: Results;
    data: ReportData;
    alarms: Alarm[];
    details?: ReportDetails;
    logo?: Picture;
    planPicture?: Picture;
    find: string;
    order: Order;
    /** Otherwise a large site charts only what has something to show. */
    allCharts: boolean;
  }

  const { results, data, alarms, details, logo, planPicture, find, order, allCharts }: Props = $props();

  const MOST_GAPS = 40;
  /** A longer table may run over from one page to the next. */
  const MOST_UNBROKEN_ROWS = 15;
  /** More do not fit across a page. */
  const MOST_COLUMNS = 10;
  const MEANINGS: [Light, string][] = [
    ['green', 'No movement beyond the noise, or beyond what is expected.'],
    ['amber', 'A sign of movement that is not confirmed, or a warning limit passed.'],
    ['red', 'Confirmed movement, or an alarm limit passed.'],
    ['grey', 'Too few positions to tell.'],
  ];

  const { site } = $derived(results.plan);
  const { overview } = $derived(results);
  const { period } = $derived(data);
  const clock = $derived(clockOf(site));
  const entries = $derived(entriesOf(results, data));
  const found = $derived(arrange(entries, find, order));
  const points = $derived(pointsTable(site, found));
  const listed = $derived(listedAlarms(alarms, period));
  const places = $derived(sitePlaces(site, overview));
  const marks = $derived(marksOf(places, entries));
  const large = $derived(marks.length > MOST_UNBROKEN_ROWS);
  const gaps = $derived(gapsTable(found, MOST_GAPS, clock));
  const interventions = $derived(interventionsTable(site, period, clock));
</script>

<article class="report" class:simulated={site.simulated}>
  <Cover {site} {period} {clock} {details} {logo} />
  <Summary {results} {data} {entries} alarms={listed} {clock} />
  {#if details?.remarks}
    <section>
      <h2>Remarks</h2>
      <p class="typed">{details.remarks}</p>
    </section>
  {/if}
  <AlarmList alarms={listed} {clock} />

  <section class="whole">
    <h2>{planTitle(places)}</h2>
    <div class={large ? 'stack' : 'beside'}>
      <PlanDrawing
        {marks}
        view={large ? viewportAround(marks, 860, 520) : viewportAround(marks, 480, 360)}
        toScale={isToScale(places)}
        backdrop={backdropOf(site, places, planPicture)}
      />
      <div class="stack">
        <p class="hint">
          {planCaveat(places)} An arrow is the horizontal displacement from the reference position at the end of the period,
          greatly enlarged. It stands out from the noise once its 95&nbsp;% ellipse has left the station. “Up” is in millimetres.
        </p>
        <dl class="hint">
          {#each MEANINGS as [light, meaning] (light)}
            <dt><LightBadge {light} /></dt>
            <dd>{meaning}</dd>
          {/each}
        </dl>
      </div>
    </div>
  </section>

  {#if found.length < entries.length}
    <p class="note warning">
      The tables and charts below hold only the {found.length} of {entries.length} points that match “{find}”.
    </p>
  {/if}
  <section class="points" class:whole={found.length <= MOST_UNBROKEN_ROWS}>
    <h2>Points</h2>
    <p class="hint">
      At the end of the period: the displacement from the reference position; the velocity with its standard deviation;
      and the smallest step east, north and up that would be detected nine times in ten.
    </p>
    {#if points.columns.length <= MOST_COLUMNS}
      <DataTable table={points} label="Points" />
    {:else}
      <DataTable table={partOf(points, 1, -RATE_COLUMNS)} label="Points" />
      <DataTable table={partOf(points, -RATE_COLUMNS, Infinity)} label="Velocities and detectable steps" />
    {/if}
  </section>

  <section class:whole={found.length <= MOST_UNBROKEN_ROWS}>
    <h2>Change over the period</h2>
    <p class="hint">
      From the first hour of data in the period to the last, or from the first solution to the last where they are
      slower. A new reference hides nothing here. A change of less than about twice a point’s accuracy may be noise.
    </p>
    <DataTable table={changeTable(site, found, clock)} label="Change over the period" />
  </section>

  <section>
    <h2>New references and maintenance</h2>
    {#if interventions.rows.length > 0}
      <p class="hint">
        After a new reference, displacements count from zero again; the table of points also gives the total since the
        first. Maintenance is not tested.
      </p>
      <div class="dated"><DataTable table={interventions} label="New references and maintenance" /></div>
    {:else}
      <p>No new reference was set in this period, and no maintenance was marked.</p>
    {/if}
  </section>

  <RowCharts entries={found} {site} {data} alarms={listed.listed} all={allCharts} />

  <section class:whole={found.length + gaps.rows.length <= MOST_UNBROKEN_ROWS}>
    <h2>Data quality and gaps</h2>
    <p class="hint">
      An epoch is one position. Fixed is the share with a full-precision solution, in the files that touch the period. A
      gap is a time without a light, maintenance aside; a slow station keeps its light until its next solution is
      overdue. Accuracy is the usual standard deviation of one block’s displacement.
    </p>
    <DataTable table={qualityTable(found)} label="Data quality" />
    {#if gaps.total === 0}
      <p>There was no gap in this period.</p>
    {:else}
      {#if gaps.total > MOST_GAPS}<p class="hint">The {MOST_GAPS} longest of {whole(gaps.total)} gaps:</p>{/if}
      <div class="dated"><DataTable table={gaps} label="Gaps" /></div>
    {/if}
  </section>

  <Provenance {site} {overview} {data} />
</article>
