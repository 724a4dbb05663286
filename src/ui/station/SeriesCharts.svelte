<script lang="ts">
  import { formatIso, type Period } from '../../core/basics/time';
  import { COMPONENTS } from '../../core/basics/triple';
  import type { Cell } from '../../formats/export/csv';
  import { Remembered } from '../../app/page/remembered.svelte';
  import { AXES, axisNames, limitLines, needsTurning } from '../parts/axes';
  import Chart from '../parts/Chart.svelte';
  import Figure from '../parts/Figure.svelte';
  import { optionsOf } from '../parts/options';
  import SelectField from '../parts/SelectField.svelte';
  import ZoomButtons from '../parts/ZoomButtons.svelte';
  import { LAYER_COLOURS, LAYER_LABELS, componentSpec, type ShownLayer, type StationChart } from './stationChart';

  interface Props extends Omit<StationChart, 'shown' | 'fitAll'> {
    /** All that there is. */
    span: Period;
    shortestMs: number;
    /** False for a point or a difference. */
    hasEpochs: boolean;
    onturn: (turned: boolean) => void;
    onzoom: (range: [number, number] | undefined) => void;
    onpick: (timeMs: number) => void;
  }

  const { span, shortestMs, hasEpochs, onturn, onzoom, onpick, ...chart }: Props = $props();

  const switches = Object.fromEntries(
    [...Object.keys(LAYER_LABELS), 'fitAll'].map((key) => [key, new Remembered<boolean>(`station chart ${key}`)]),
  );

  const offered = $derived<Partial<Record<ShownLayer, boolean>>>({
    blocks: true,
    band: true,
    limits: limitLines(chart.limits, true).flat().length > 0,
    total: chart.totalsMm !== undefined,
  });
  const layers = $derived(optionsOf(LAYER_LABELS).filter(([layer]) => offered[layer] ?? hasEpochs));
  // Raw is cleaned and left-out together, and over many days its spikes would bury the rest.
  const shown = $derived(layers.flatMap(([layer]) => (switches[layer].or(layer !== 'raw') ? layer : [])));
  const fitAll = $derived(switches.fitAll.or(false));
  const specs = $derived(COMPONENTS.map((c) => componentSpec({ ...chart, shown, fitAll }, c)));

  function csv(): Cell[][] {
    const keys = chart.turned ? axisNames(true).map((name) => name.toLowerCase()) : ['e', 'n', 'u'];
    return [
      ['start_gpst', ...['*_mm', 'band_*_mm', 'light_*'].flatMap((form) => keys.map((key) => form.replace('*', key)))],
      ...chart.verdicts.map(({ startMs, meanMm, bandMm, lights }) => [
        formatIso(startMs),
        ...[...meanMm, ...bandMm].map((mm) => Number(mm.toFixed(3))),
        ...lights,
      ]),
    ];
  }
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
          <input
            type="checkbox"
            checked={shown.includes(layer)}
            onchange={(event) => switches[layer].set(event.currentTarget.checked)}
          /><i class="swatch" style:border-color="var(--{LAYER_COLOURS[layer]})"></i>{label}
        </label>
      {/each}
      {#if hasEpochs}
        <label class="check" title="Otherwise, left-out epochs beyond the scale stand at its edge">
          <input
            type="checkbox"
            checked={fitAll}
            onchange={(event) => switches.fitAll.set(event.currentTarget.checked)}
          />
          Scale to outliers
        </label>
      {/if}
    </div>
    <div class="row">
      <SelectField
        bare
        label="Axes"
        value={chart.turned ? 'turned' : 'compass'}
        options={optionsOf(AXES)}
        onchange={(axes) => onturn(axes === 'turned')}
      />
      <ZoomButtons period={chart.period} {span} {shortestMs} aroundMs={chart.picked?.startMs} {onzoom} />
    </div>
  </div>
  {#each specs as spec, c (c)}
    <Chart {spec} height={c === 2 ? 208 : 190} legend={false} syncKey="station" {onzoom} {onpick} />
  {/each}
  {#if chart.turned}
    <p class="hint">
      Along points to {chart.limits.azimuthDeg}° from north, and across 90° to its right.
      {#if hasEpochs}Single epochs are shown east and north only.{/if}
    </p>
  {:else if needsTurning(chart.limits)}
    <p class="hint">The level limits lie along and across. Choose those axes to see them.</p>
  {/if}
</Figure>

<style>
  .controls {
    font-size: 0.87rem;
  }
  .check {
    gap: 0.25rem;
  }
</style>
