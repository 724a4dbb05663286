<script lang="ts">
  import { DAY_MS, formatDate, formatIso, parseIso, type Period } from '../../core/basics/time';
  import { pool } from '../../workers/monitor/pool';
  import { download } from '../../app/page/download';
  import NoData from '../parts/NoData.svelte';
  import TimeField from '../parts/TimeField.svelte';
  import { app } from '../../app/site/app.svelte';
  import { Query } from '../../app/page/query.svelte';
  import { route } from '../../app/page/route.svelte';
  import Report from './Report.svelte';
  import { standalonePage } from './standalone';

  const RECENT_DAYS = [1, 7, 30];

  const period = $derived<Period | undefined>(
    app.overview && {
      startMs: parseIso(route.get('from') ?? '') ?? app.overview.startMs,
      endMs: parseIso(route.get('to') ?? '') ?? app.overview.endMs,
    },
  );
  const backwards = $derived(period !== undefined && period.startMs >= period.endMs);

  const report = new Query((signal) => {
    const [results, asked] = [app.results, period];
    if (!results || !asked || backwards) return undefined;
    return pool.run((api) => api.reportOf(results.plan, asked), signal).then((data) => ({ results, data, asked }));
  });
  // Live data renews the report all the time, which must not keep it from being printed.
  const ready = $derived(report.value !== undefined && JSON.stringify(report.value.asked) === JSON.stringify(period));

  let sheet = $state<HTMLElement>();

  const choose = (from?: number, to?: number): void =>
    route.set({ from: from && formatIso(from), to: to && formatIso(to) }, true);

  function save(): void {
    if (!report.value || !sheet) return;
    const { results, data } = report.value;
    const title = `${results.plan.site.name}, ${formatDate(data.period.startMs)} to ${formatDate(data.period.endMs - 1)}`;
    download(`${title}.report.html`, standalonePage(sheet, title), 'text/html');
  }
</script>

{#if app.overview && period}
  {@const { endMs } = app.overview}
  <section class="card controls" aria-label="Period of the report">
    <div class="row fields">
      <TimeField label="From" value={period.startMs} onchange={(ms) => route.set({ from: formatIso(ms) }, true)} />
      <TimeField label="To" value={period.endMs} onchange={(ms) => route.set({ to: formatIso(ms) }, true)} />
    </div>
    <div class="row">
      {#each RECENT_DAYS as days (days)}
        <button class="small" onclick={() => choose(endMs - days * DAY_MS, endMs)}>
          Last {days > 1 ? `${days} days` : 'day'}
        </button>
      {/each}
      <button class="small" onclick={() => choose()}>Whole record</button>
    </div>
    <div class="row">
      <button class="primary" disabled={!ready} onclick={() => print()}>Print or save as PDF</button>
      <button disabled={!ready} onclick={save}>Save as HTML</button>
      <span class="muted" role="status">{report.loading && !ready ? 'Putting the report together…' : ''}</span>
    </div>
    {#if backwards}<p class="note error" role="alert">The period must end after it starts.</p>{/if}
    {#if report.error}<p class="note error" role="alert">{report.error}</p>{/if}
  </section>
  {#if report.value}
    <div bind:this={sheet}>
      <Report results={report.value.results} data={report.value.data} alarms={app.monitor?.alarms ?? []} />
    </div>
  {/if}
{:else}
  <h1>Report</h1>
  <NoData>A report sums up a period for a client: the state of each point, charts, alarms and data quality.</NoData>
{/if}

<style>
  .controls {
    width: 100%;
    max-width: 62rem;
    margin-inline: auto;
  }
  @media print {
    .controls {
      display: none;
    }
  }
</style>
