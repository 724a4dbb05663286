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

  const rowsOfChart = ({ x, lines, xScale, xLabel, yLabel }: ChartSpec): Cell[][] => [
    [xScale === 'time' ? 'GPS time' : xLabel, ...lines.map(({ label }) => `${label}: ${yLabel}`)],
    ...Array.from(x, (value, i) => [
      xScale === 'time' ? formatIso(Math.round(value)) : value,
      ...lines.map(({ values }) => Number(values[i].toPrecision(7))),
    ]),
  ];
</script>

<Figure {title} {reading} csv={() => rowsOfChart(spec)}><Chart {spec} {...rest} /></Figure>
