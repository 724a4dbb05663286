<script lang="ts">
  import { DAY_MS, HOUR_MS, formatIso, type Period } from '../../core/basics/time';
  import { COMPONENTS } from '../../core/basics/triple';
  import type { Cell } from '../../formats/export/csv';
  import Chart from '../parts/Chart.svelte';
  import Figure from '../parts/Figure.svelte';
  import { LAYER_COLOURS, LAYER_LABELS, componentSpec, type ShownLayer, type StationChart } from './stationChart';
  import { optionsOf } from '../parts/options';

  interface Props extends Omit<StationChart, 'shown' | 'fitAll'> {
    /** All that there is. */
    span: Period;
    isPoint: boolean;
    onzoom: (range: [number, number] | undefined) => void;
    onpick: (timeMs: number) => void;
  }

  const { span, isPoint, onzoom, onpick, ...chart }: Props = $props();

  const WINDOWS = [
    ['Week', 7 * DAY_MS],
    ['Day', DAY_MS],
    ['Hour', HOUR_MS],
  ] as const;

  // Raw is cleaned and left-out together, and over many days its spikes would bury the rest.
  let shown = $state<ShownLayer[]>(['cleaned', 'corrected', 'leftOut', 'blocks', 'band']);
  let fitAll = $state(false);
  const layers = $derived(
    optionsOf(LAYER_LABELS).filter(([layer]) => !isPoint || layer === 'blocks' || layer === 'band'),
  );
  const specs = $derived(COMPONENTS.map((c) => componentSpec({ ...chart, shown, fitAll }, c)));
  const lengthMs = $derived(chart.period.endMs - chart.period.startMs);

  /** Around the block that is picked, if it is in view. */
  function zoomTo(windowMs: number): void {
    const { pickedMs, period, blockMs } = chart;
    const inView = pickedMs !== undefined && pickedMs >= period.startMs && pickedMs < period.endMs;
    const middleMs = inView ? pickedMs + blockMs / 2 : period.startMs + lengthMs / 2;
    onzoom([middleMs - windowMs / 2, middleMs + windowMs / 2]);
  }

  const pan = (by: number): void => onzoom([chart.period.startMs + by * lengthMs, chart.period.endMs + by * lengthMs]);

  const csv = (): Cell[][] => [
    ['start_gpst', 'e_mm', 'n_mm', 'u_mm', 'band_e_mm', 'band_n_mm', 'band_u_mm', 'light_e', 'light_n', 'light_u'],
    ...chart.verdicts.map(({ startMs, meanMm, bandMm, lights }) => [
      formatIso(startMs),
      ...[...meanMm, ...bandMm].map((mm) => Number(mm.toFixed(3))),
      ...lights,
    ]),
  ];
</script>

<Figure
  title="Displacement"
  reading="Block means that leave the green band stand out from the noise; drag or Ctrl+wheel to zoom, double-click for everything, and click a block to see why it has its colour."
  {csv}
>
  <div class="row spread controls">
    <div class="row">
      {#each layers as [layer, label] (layer)}
        <label class="check">
          <input type="checkbox" value={layer} bind:group={shown} /><i
            class="swatch"
            style:border-color="var(--{LAYER_COLOURS[layer]})"
          ></i>{label}
        </label>
      {/each}
      {#if !isPoint}<label class="check" title="Otherwise, left-out epochs beyond the scale stand at its edge">
          <input type="checkbox" bind:checked={fitAll} />Scale to outliers
        </label>{/if}
    </div>
    <div class="row zoom" role="group" aria-label="Zoom">
      <button
        class="small"
        aria-label="Earlier"
        disabled={chart.period.startMs <= span.startMs}
        onclick={() => pan(-0.8)}
      >
        ‹
      </button>
      <button class="small" onclick={() => onzoom(undefined)}>All</button>
      {#each WINDOWS.filter(([, windowMs]) => windowMs < span.endMs - span.startMs) as [label, windowMs] (label)}
        <button class="small" onclick={() => zoomTo(windowMs)}>{label}</button>
      {/each}
      <button class="small" aria-label="Later" disabled={chart.period.endMs >= span.endMs} onclick={() => pan(0.8)}>
        ›
      </button>
    </div>
  </div>
  {#each specs as spec, c (c)}<Chart
      {spec}
      height={c === 2 ? 208 : 190}
      legend={false}
      syncKey="station"
      {onzoom}
      {onpick}
    />{/each}
</Figure>

<style>
  .controls {
    font-size: 0.87rem;
  }
  .check {
    gap: 0.25rem;
  }
  .zoom {
    gap: 0.25rem;
  }
  i {
    width: 0.9rem;
    border-top: 0.3rem solid;
  }
</style>
