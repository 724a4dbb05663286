<script lang="ts">
  import { DAY_MS, MINUTE_MS, formatIso, parseIso, type Period } from '../../core/basics/time';
  import { carriedBy } from '../../core/model/total';
  import { pool } from '../../workers/monitor/pool';
  import { download } from '../../app/page/download';
  import { ORDERS, isOrder } from '../parts/arrange';
  import FindAndSort from '../parts/FindAndSort.svelte';
  import { optionsOf } from '../parts/options';
  import NoData from '../parts/NoData.svelte';
  import TimeField from '../parts/TimeField.svelte';
  import { app } from '../../app/site/app.svelte';
  import { Query } from '../../app/page/query.svelte';
  import { route } from '../../app/page/route.svelte';
  import { pictures } from '../../app/site/pictures.svelte';
  import { siteClock } from '../../app/site/siteClock';
  import Details from './Details.svelte';
  import { MOST_CHARTS } from './entries';
  import Report from './Report.svelte';
  import { standalonePage } from './standalone';

  const RECENT = [
    [1, 'Last day'],
    [7, 'Last 7 days'],
    [30, 'Last 30 days'],
    [365, 'Last year'],
  ] as const;

  const siteId = $derived(app.site?.id ?? '');
  const logo = new Query(() => pictures.load(siteId, 'logo'));
  const planPicture = new Query(() => pictures.load(siteId, 'plan'));
  const sort = $derived(route.get('sort'));
  const order = $derived(isOrder(sort) ? sort : 'worst');
  const allCharts = $derived(route.get('charts') === 'all' || (app.overview?.rows.length ?? 0) <= MOST_CHARTS);

  // As numbers, so that searching and sorting do not put the report together again.
  const startMs = $derived(parseIso(route.get('from') ?? '') ?? app.overview?.startMs);
  const toMs = $derived(parseIso(route.get('to') ?? '') ?? app.overview?.endMs);
  const period = $derived<Period | undefined>(
    startMs === undefined || toMs === undefined ? undefined : { startMs, endMs: toMs },
  );
  const backwards = $derived(period !== undefined && period.startMs >= period.endMs);

  const report = new Query((signal) => {
    const [results, asked, all] = [app.results, period, allCharts];
    if (!results || !asked || backwards) return undefined;
    const { rows } = results.overview;
    const wanted = rows.map((row) => ({
      name: row.name,
      carried: carriedBy(row),
      azimuthDeg: row.limits.azimuthDeg || undefined,
    }));
    return pool
      .run((api) => api.reportOf(results.plan, asked, wanted, all), signal)
      .then((data) => ({ results, data, asked, all }));
  });
  // Live data renews the report all the time, which must not keep it from being printed.
  const ready = $derived(
    report.value?.all === allCharts && JSON.stringify(report.value.asked) === JSON.stringify(period),
  );

  let details = $derived(app.site?.report);
  let sheet = $state<HTMLElement>();

  const choose = (from?: number, to?: number): void =>
    route.set({ from: from && formatIso(from), to: to && formatIso(to) }, true);

  function save(): void {
    if (!report.value || !sheet) return;
    const { results, data } = report.value;
    const title = `${results.plan.site.name}, ${siteClock().date(data.period.startMs)} to ${siteClock().date(data.period.endMs - MINUTE_MS)}`;
    download(`${title}.report.html`, standalonePage(sheet, title), 'text/html');
  }
</script>

{#if app.site && app.overview && period}
  {@const { endMs, rows } = app.overview}
  {@const lengthMs = endMs - app.overview.startMs}
  <section class="card controls" aria-label="Period of the report">
    <div class="row fields">
      <TimeField label="From" value={period.startMs} onchange={(ms) => route.set({ from: formatIso(ms) }, true)} />
      <TimeField label="To" value={period.endMs} onchange={(ms) => route.set({ to: formatIso(ms) }, true)} />
    </div>
    <div class="row">
      {#each RECENT.filter(([days]) => days <= 30 || days * DAY_MS < lengthMs) as [days, label] (days)}
        <button class="small" onclick={() => choose(endMs - days * DAY_MS, endMs)}>{label}</button>
      {/each}
      <button class="small" onclick={() => choose()}>Whole record</button>
    </div>
    <Details
      site={app.site}
      hasLogo={logo.value !== undefined}
      ontype={(typed) => (details = { ...details, ...typed })}
    />
    <div class="row">
      <FindAndSort {order} orders={optionsOf(ORDERS)} />
      {#if rows.length > MOST_CHARTS}
        <label class="check">
          <input
            type="checkbox"
            checked={allCharts}
            onchange={(event) => route.set({ charts: event.currentTarget.checked ? 'all' : undefined })}
          />
          A chart for every point
        </label>
      {/if}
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
      <Report
        results={report.value.results}
        data={report.value.data}
        alarms={app.monitor?.alarms ?? []}
        {details}
        logo={logo.value}
        planPicture={planPicture.value}
        find={route.get('find') ?? ''}
        {order}
        {allCharts}
      />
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
