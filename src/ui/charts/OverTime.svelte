<script lang="ts">
  import { formatIso, type Period } from '../../core/basics/time';
  import { COMPONENTS, type Triple } from '../../core/basics/triple';
  import type { Cell } from '../../formats/export/csv';
  import type { LimitLine } from '../parts/axes';
  import Chart from '../parts/Chart.svelte';
  import Figure from '../parts/Figure.svelte';
  import ZoomButtons from '../parts/ZoomButtons.svelte';
  import { valueOf } from './choices';
  import { curveSpec, type Comparison } from './curveSpec';
  import Legend from './Legend.svelte';

  interface Props {
    comparison: Comparison;
    axes: Readonly<Triple<string>>;
    limits: Triple<LimitLine[]>;
    span: Period;
    shortestMs: number;
    onzoom: (range: [number, number] | undefined) => void;
  }

  const { comparison, axes, limits, span, shortestMs, onzoom }: Props = $props();

  const { curves, period, quantity } = $derived(comparison);

  const csv = (): Cell[][] => [
    ['station', 'start_gpst', 'end_gpst', ...axes.map((axis) => `${axis.toLowerCase()}_mm`)],
    ...curves.flatMap(({ name, buckets }) =>
      buckets.map((bucket) => [
        name,
        formatIso(bucket.startMs),
        formatIso(bucket.endMs),
        ...valueOf(bucket, quantity).map((mm) => Number(mm.toFixed(3))),
      ]),
    ),
  ];
</script>

<Figure
  title="Over time"
  reading="Block means. Lines that bend together have one cause; drag to zoom, and double-click for everything."
  {csv}
>
  <div class="row spread">
    <Legend names={curves.map(({ name }) => name)} />
    <ZoomButtons {period} {span} {shortestMs} {onzoom} />
  </div>
  {#if curves.some(({ buckets }) => buckets.length > 0)}
    {#each COMPONENTS as c (c)}
      <Chart
        spec={curveSpec(comparison, c, axes[c], limits[c])}
        height={c === 2 ? 218 : 200}
        legend={false}
        syncKey="charts"
        {onzoom}
      />
    {/each}
  {:else}
    <p class="muted">No block of this period could be tested.</p>
  {/if}
</Figure>
