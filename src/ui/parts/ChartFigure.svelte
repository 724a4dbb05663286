<script lang="ts">
  import { formatIso } from '../../core/basics/time';
  import type { Cell } from '../../formats/export/csv';
  import type { ChartEvents, ChartSpec } from './chart';
  import Chart from './Chart.svelte';
  import Figure from './Figure.svelte';

  interface Props extends ChartEvents {
    title: string;
    reading: string;
    spec: ChartSpec;
    height?: number;
  }

  const { title, reading, spec, ...rest }: Props = $props();

  function rowsOfChart({ x, lines, xScale, xLabel, yLabel }: ChartSpec): Cell[][] {
    const xCell = (value: number): Cell => (xScale === 'time' ? formatIso(Math.round(value)) : value);
    const yCell = (value: number): Cell => Number(value.toPrecision(7));
    const xTitle = xScale === 'time' ? 'GPS time' : xLabel;
    if (lines.some((line) => line.x)) {
      const rows = lines.flatMap(({ label, values, x: own = x }) =>
        Array.from(own, (value, i) => [label, xCell(value), yCell(values[i])]),
      );
      return [['Line', xTitle, yLabel], ...rows];
    }
    return [
      [xTitle, ...lines.map(({ label }) => `${label}: ${yLabel}`)],
      ...Array.from(x, (value, i) => [xCell(value), ...lines.map(({ values }) => yCell(values[i]))]),
    ];
  }
</script>

<Figure {title} {reading} csv={() => rowsOfChart(spec)}><Chart {spec} {...rest} /></Figure>
