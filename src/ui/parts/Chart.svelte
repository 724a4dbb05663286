<script lang="ts">
  import uPlot from 'uplot';
  import 'uplot/dist/uPlot.min.css';
  import { siteClock } from '../../app/site/siteClock';
  import { dataOf, optionsOf, type ChartEvents, type ChartSpec } from './chart';
  import { colour } from './theme';
  import { cancelTurn, inTurn } from './turns';

  interface Props extends ChartEvents {
    spec: ChartSpec;
    height?: number;
    legend?: boolean;
    /** Charts with the same key share their cursor. */
    syncKey?: string;
  }

  const { spec, height = 260, legend = true, syncKey, onzoom, onpick }: Props = $props();

  const CLICK_PIXELS = 4;
  const WHEEL_ZOOM = 1.3;

  let host: HTMLDivElement;
  let box = $state.raw<DOMRectReadOnly>();
  let drawing = $state(true);
  let plot: uPlot | undefined;
  let drawnShape = '';
  /** The pointer's value on the x axis, and its pixel in the chart. */
  let pointer = $state.raw<{ x: number; left: number }>();

  const width = $derived(box?.width ?? 0);
  const readout = $derived((pointer && spec.readout?.(pointer.x)) ?? []);

  /** Only a change in this needs a new chart. */
  const shape = $derived(
    JSON.stringify([
      spec.xScale,
      spec.yScale,
      spec.xLabel,
      spec.yLabel,
      spec.lines.map(({ values: _values, x: _x, ...look }) => look),
      colour('text'),
      siteClock().label,
    ]),
  );

  function listen(chart: uPlot): void {
    const xAt = (clientX: number): number => chart.posToVal(clientX - chart.over.getBoundingClientRect().left, 'x');
    const edges = (): number[] => [chart.scales.x.min, chart.scales.x.max].map((x) => x ?? 0);
    (chart.hooks.setCursor ??= []).push(({ cursor: { left = -1 }, bbox }) => {
      pointer = left < 0 ? undefined : { x: chart.posToVal(left, 'x'), left: left + bbox.left / uPlot.pxRatio };
    });
    chart.over.addEventListener('mousedown', (down) => {
      const release = (up: MouseEvent): void => {
        const [left, right] = edges();
        const [from, to] = [xAt(down.clientX), xAt(up.clientX)].sort((a, b) => a - b);
        if (Math.abs(up.clientX - down.clientX) < CLICK_PIXELS) onpick?.(from);
        else onzoom?.([Math.max(left, from), Math.min(right, to)]);
      };
      if (down.button === 0) addEventListener('mouseup', release, { once: true });
    });
    if (!onzoom) return;
    chart.over.addEventListener('dblclick', () => onzoom(undefined));
    chart.over.addEventListener('wheel', (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      const [centre, factor] = [xAt(event.clientX), WHEEL_ZOOM ** Math.sign(event.deltaY)];
      onzoom(edges().map((edge) => centre + (edge - centre) * factor) as [number, number]);
    });
  }

  function draw(): void {
    if (plot && drawnShape !== shape) plot = void plot.destroy();
    const [data, range] = [dataOf(spec), spec.xRange];
    if (!plot) {
      plot = new uPlot(
        {
          ...optionsOf(() => spec, siteClock(), !onzoom, syncKey),
          legend: { show: legend },
          width: host.clientWidth,
          height,
        },
        data,
        host,
      );
      drawnShape = shape;
      listen(plot);
    }
    if (plot.width !== host.clientWidth || plot.height !== height) plot.setSize({ width: host.clientWidth, height });
    plot.setData(data, !range);
    if (range) plot.setScale('x', { min: range[0], max: range[1] });
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    drawing = false;
  }

  $effect(() => {
    void [spec, shape, width, height];
    drawing = true;
    inTurn(host, draw);
  });

  $effect(() => {
    const owner = host;
    return () => {
      cancelTurn(owner);
      plot?.destroy();
    };
  });
</script>

<div class="chart" class:drawing bind:this={host} bind:contentRect={box} style:min-height="{height}px">
  {#if pointer && readout.length > 0}
    {@const flipped = pointer.left > width / 2}
    <div
      class="readout"
      role="tooltip"
      style:left={flipped ? undefined : `${pointer.left + 10}px`}
      style:right={flipped ? `${width - pointer.left + 10}px` : undefined}
    >
      {#each readout as line, i (i)}<div class:muted={i === 0}>{line}</div>{/each}
    </div>
  {/if}
</div>

<style>
  .readout {
    position: absolute;
    top: 12px;
    z-index: 1;
    padding: 0.2rem 0.5rem;
    font-size: 0.8rem;
    background: var(--surface);
    border: 1px solid var(--line);
    border-radius: 6px;
    pointer-events: none;
  }
  .chart {
    position: relative;
    contain: inline-size;
    overflow: hidden;
  }
  .chart :global(.u-legend) {
    font-size: 0.8rem;
    color: var(--muted);
  }
  .chart :global(.u-legend :is(th, td)) {
    border: 0;
    padding: 0 0.25rem;
    font-weight: 500;
  }
  .chart :global(.u-select) {
    background: color-mix(in srgb, var(--accent) 20%, transparent);
  }
</style>
