<script lang="ts">
  import { lengthMs } from '../../core/analysis/stretch';
  import type { Alarm } from '../../core/alarms/alarm';
  import { worstLight, type Light } from '../../core/model/light';
  import { formatMinute, gpsNow } from '../../core/basics/time';
  import { lightOf } from '../../core/model/verdict';
  import type { ReportData } from '../../workers/monitor/report';
  import DataTable from '../parts/DataTable.svelte';
  import { whole } from '../../core/basics/words';
  import LightBadge from '../parts/LightBadge.svelte';
  import PlanDrawing from '../parts/PlanDrawing.svelte';
  import { planOf } from '../parts/planMarks';
  import { pointsTable } from '../parts/pointsTable';
  import { isSilent } from '../../app/site/shownLights';
  import type { Results } from '../../app/site/siteMonitor.svelte';
  import AlarmList from './AlarmList.svelte';
  import Provenance from './Provenance.svelte';
  import './report.css';
  import RowChart from './RowChart.svelte';
  import Summary from './Summary.svelte';
  import { gapsTable, interventionsTable, qualityTable } from './tables';
  import { durationText, periodText } from './words';

  const { results, data, alarms }: { results: Results; data: ReportData; alarms: Alarm[] } = $props();

  const MOST_GAPS = 40;
  /** A longer table may run over from one page to the next. */
  const MOST_UNBROKEN_ROWS = 15;
  const MEANINGS: [Light, string][] = [
    ['green', 'No movement beyond the noise.'],
    ['amber', 'A sign of movement that is not confirmed, or a warning limit passed.'],
    ['red', 'Confirmed movement, or an alarm limit passed.'],
    ['grey', 'Too few positions to tell.'],
  ];

  const { site } = $derived(results.plan);
  const { overview } = $derived(results);
  const { period, snapshot } = $derived(data);
  // A last verdict of green says nothing about the time after it.
  const lights = $derived(
    new Map(
      snapshot.rows.map(({ name, verdict }) => {
        const unknown = data.outlastsData || (data.reachesLatest && isSilent(name));
        return [name, worstLight([lightOf(verdict), unknown ? 'grey' : 'green'])];
      }),
    ),
  );
  const endLight = ({ name }: { name: string }): Light => lights.get(name) ?? 'grey';
  const inPeriod = $derived(
    alarms.filter(
      ({ onsetMs, lastMs }) => onsetMs < period.endMs && (lastMs > period.startMs || onsetMs >= period.startMs),
    ),
  );
  const plan = $derived(planOf(site, snapshot, endLight));
  const gaps = $derived(gapsTable(data.rows, MOST_GAPS));
  const interventions = $derived(interventionsTable(site, period));
  const pointsFirst = $derived(data.rows.toSorted((a, b) => Math.sign(b.members.length) - Math.sign(a.members.length)));
</script>

<article class="report" class:simulated={site.simulated}>
  <header>
    <p class="muted">Deformation monitoring report</p>
    <h1>{site.name}</h1>
    <p>{periodText(period)} ({durationText(lengthMs(period))})</p>
    <p class="hint">
      Made on {formatMinute(gpsNow())} with Stillpoint {__APP_VERSION__}. All times are GPS time, which runs some
      seconds ahead of UTC.
    </p>
  </header>
  {#if site.simulated}
    <p class="note warning"><strong>Simulated site.</strong> Nothing in this report was measured.</p>
  {/if}
  <Summary {data} {overview} {lights} alarms={inPeriod} />

  <section class="whole">
    <h2>Plan</h2>
    <div class="beside">
      <PlanDrawing {...plan} />
      <div class="stack">
        <p class="hint">
          An arrow is the horizontal displacement from the reference position, greatly enlarged. It stands out from the
          noise once its 95 % ellipse has left the station. “Up” is in millimetres.
          {#if !plan.toScale}The stations are not drawn in their true places.{/if}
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

  <section class="points" class:whole={data.rows.length <= MOST_UNBROKEN_ROWS}>
    <h2>Points</h2>
    <p class="hint">
      The displacement from the reference position; the velocity with its standard deviation; and the smallest step
      east, north and up that would be detected nine times in ten.
    </p>
    <DataTable table={pointsTable(site, snapshot, endLight)} label="Points" />
  </section>

  <AlarmList alarms={inPeriod} />

  <section>
    <h2>New references and maintenance</h2>
    {#if interventions.rows.length > 0}
      <p class="hint">After a new reference, displacements count from zero again. Maintenance is not tested.</p>
      <div class="dated"><DataTable table={interventions} label="New references and maintenance" /></div>
    {:else}
      <p>No new reference was set in this period, and no maintenance was marked.</p>
    {/if}
  </section>

  <section>
    <h2>Displacement over time</h2>
    <p class="hint">
      The blue line is the mean displacement over {durationText(data.bucketMs)}, and pale blue reaches from the lowest
      to the highest {site.settings.blockSeconds / 60}-minute block in that time. Within the pale green band one block
      alone is unremarkable; a smaller shift that lasts can still be confirmed. A dashed line is a new reference, and a
      grey field maintenance. Each chart has its own scale.
    </p>
    <p class="hint">
      The strip below shows the worst light in that time, taller for worse, and a thin line where nothing was tested.
      Noise alone turns a block amber now and then, so scattered amber is no sign of movement.
    </p>
    {#each pointsFirst as row (row.name)}<RowChart {row} light={endLight(row)} {site} {period} />{/each}
  </section>

  <section class:whole={data.rows.length + gaps.rows.length <= MOST_UNBROKEN_ROWS}>
    <h2>Data quality and gaps</h2>
    <p class="hint">
      An epoch is one position. Fixed is the share with a full-precision solution, in the files that touch the period. A
      block is tested if it has half its epochs; a gap is a run of blocks that do not, maintenance aside. Accuracy is
      the usual standard deviation of one block’s displacement.
    </p>
    <DataTable table={qualityTable(data.rows)} label="Data quality" />
    {#if gaps.total === 0}
      <p>There was no gap in this period.</p>
    {:else}
      {#if gaps.total > MOST_GAPS}<p class="hint">The {MOST_GAPS} longest of {whole(gaps.total)} gaps:</p>{/if}
      <div class="dated"><DataTable table={gaps} label="Gaps" /></div>
    {/if}
  </section>

  <Provenance {site} {overview} {data} />
</article>
