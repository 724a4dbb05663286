<script lang="ts">
  import { placeOf } from '../../core/model/frame';
  import type { Baseline } from '../../core/model/site';
  import { DAY_MS, formatDate } from '../../core/basics/time';
  import { pool } from '../../workers/monitor/pool';
  import type { Plan } from '../../workers/monitor/plan';
  import type { Table } from '../parts/table';
  import DataTable from '../parts/DataTable.svelte';
  import Figure from '../parts/Figure.svelte';
  import { rowsOfTable } from '../parts/table';
  import TableFigure from '../parts/TableFigure.svelte';
  import { afterTurns } from '../parts/turns';
  import { Query } from '../../app/page/query.svelte';

  const { plan, baseline }: { plan: Plan; baseline: Baseline } = $props();

  let fixedOnly = $state(false);

  const days = new Query((signal) => {
    const question = [plan.site.id, baseline] as const;
    return afterTurns().then(() => pool.run((api) => api.dailyQualities(...question), signal));
  });

  const each = (label: string, digits: number): Table['columns'] =>
    ['E', 'N', 'U'].map((component) => ({ label: label.replace('*', component), digits }));

  const quality = $derived<Table>({
    columns: [
      { label: 'Day (GPS)' },
      ...each('Outliers * (%)', 2),
      { label: 'Mean (%)', digits: 2 },
      { label: 'Outside 3D ellipsoid (%)', digits: 2 },
      ...each('s * (mm)', 2),
      { label: 'sₚ (mm)', digits: 2 },
    ],
    rows: (days.value ?? []).flatMap(({ day, all, usable }) => {
      const figures = fixedOnly ? usable : all;
      if (!figures) return [];
      const shares = [...figures.outlierShare, figures.meanOutlierShare, figures.ellipsoidShare];
      return [[formatDate(day * DAY_MS), ...shares.map((share) => 100 * share), ...figures.sMm, figures.spMm]];
    }),
  });

  const earth = $derived(baseline.frame.kind === 'earth');
  const positions = $derived<Table>({
    columns: [
      { label: 'Day (GPS)' },
      ...['Epochs', 'Fixed', 'Not fixed'].map((label) => ({ label, digits: 0 })),
      ...(earth
        ? [
            { label: 'Latitude (°)', digits: 9 },
            { label: 'Longitude (°)', digits: 9 },
            { label: 'Height (m)', digits: 4 },
          ]
        : each('Mean * (m)', 4)),
      ...each('Raw s * (mm)', 2),
    ],
    rows: (days.value ?? []).map(({ day, epochs, fixed, meanMm, sMm }) => {
      const [first, second, up] = baseline.frame.origin;
      const frame =
        baseline.swapped && !earth
          ? { ...baseline.frame, origin: [second, first, up] as typeof meanMm }
          : baseline.frame;
      return [formatDate(day * DAY_MS), epochs, fixed, epochs - fixed, ...placeOf(frame, meanMm), ...sMm];
    }),
  });
</script>

{#if days.error}<p class="note error">{days.error}</p>{/if}
<Figure
  title="Daily quality"
  reading="The share of epochs beyond three standard deviations and the scatter that remains, by the daily cleaning of Zhang (2016); the lights use a running cleaner instead, which keeps steps."
  picture={false}
  csv={() => rowsOfTable(quality)}
>
  <label class="check">
    <input type="checkbox" bind:checked={fixedOnly} /> Take float epochs out first, as Analysis does
  </label>
  {#if days.value}<DataTable table={quality} label="Daily quality" />{:else}<p class="muted">Working it out…</p>{/if}
</Figure>
{#if days.value}<TableFigure
    title="Daily positions"
    reading="How many epochs each day has, and the mean and scatter of the fixed ones before any cleaning."
    table={positions}
  />{/if}
