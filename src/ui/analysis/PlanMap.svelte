<script lang="ts">
  import type { ValuesFigure } from '../../core/analysis/figures';
  import { matrixCells } from '../../core/model/planLayout';
  import { fixed } from '../../core/basics/words';
  import { rowsOfTable } from '../parts/table';
  import Drawing from './Drawing.svelte';
  import { shortened } from '../parts/labels';

  const { figure }: { figure: ValuesFigure } = $props();

  const RADIUS = 27;
  const CELL = 2 * RADIUS + 8;
  const MOST_COLUMNS = 6;
  /** The side of the square that the centres of a plan to scale lie in. */
  const SIDE = 230;

  const { title, reading, quantity } = $derived(figure);
  const items = $derived(figure.items.map(({ name, value, x = 0, y = 0 }) => ({ name, value, x, y })));
  const values = $derived(items.map(({ value }) => value).filter(Number.isFinite));
  const [least, most] = $derived([Math.min(...values), Math.max(...values)]);
  const table = $derived({
    columns: [{ label: 'Station' }, { label: 'East (m)', digits: 2 }, { label: 'North (m)', digits: 2 }, quantity],
    rows: items.map(({ name, x, y, value }) => [name, x, y, value]),
  });

  /** In pixels from the top left centre: to scale where the discs have room, and else in cells as in the matrix. */
  const { toScale, centres } = $derived.by(() => {
    const [xs, ys] = [items.map(({ x }) => x), items.map(({ y }) => y)];
    const [west, north] = [Math.min(...xs), Math.max(...ys)];
    const perMetre = SIDE / Math.max(Math.max(...xs) - west, north - Math.min(...ys));
    const scaled = items.map(({ x, y }) => [perMetre * (x - west), perMetre * (north - y)]);
    const apart = scaled.every(([x, y], a) =>
      scaled.slice(0, a).every((other) => Math.hypot(x - other[0], y - other[1]) > 2 * RADIUS),
    );
    const inCells = (): number[][] =>
      matrixCells(items, MOST_COLUMNS).map(({ column, row }) => [CELL * column, CELL * row]);
    return { toScale: apart, centres: apart ? scaled : inCells() };
  });
  const [right, bottom] = $derived([0, 1].map((axis) => Math.max(...centres.map((centre) => centre[axis]))));

  /** The stations whose coordinate is written on an axis: those that leave the ones before them room. */
  const ticks = (axis: number): number[] =>
    [...centres.keys()].filter((a) =>
      centres.slice(0, a).every((other) => Math.abs(other[axis] - centres[a][axis]) > 1.5 * RADIUS),
    );
</script>

<Drawing {title} {reading} csv={() => rowsOfTable(table)} height={bottom + CELL + 64}>
  {#snippet children(width)}
    <g transform="translate({(width - right) / 2 + (toScale ? RADIUS : 0)} {CELL / 2})">
      {#if toScale}
        {#each ticks(0) as a (a)}
          <path d="M{centres[a][0]} {-CELL / 2} v{bottom + CELL}" stroke="var(--grid)" />
          <text class="axis" x={centres[a][0]} y={bottom + CELL / 2 + 10}>{fixed(items[a].x)}</text>
        {/each}
        {#each ticks(1) as a (a)}
          <path d="M{-CELL / 2} {centres[a][1]} h{right + CELL}" stroke="var(--grid)" />
          <text class="axis" x={-CELL / 2 - 6} y={centres[a][1]} text-anchor="end">{fixed(items[a].y)}</text>
        {/each}
        <text class="axis" transform="translate({-CELL - 24} {bottom / 2}) rotate(-90)">North (m)</text>
      {/if}
      {#each items as { name, value }, a (name)}
        <g transform="translate({centres[a][0]} {centres[a][1]})">
          <title>{name}</title>
          <circle r={RADIUS} fill="var(--surface)" />
          <circle
            r={RADIUS}
            fill="var(--series-1)"
            fill-opacity={0.08 + ((0.55 * (value - least)) / (most - least) || 0)}
            stroke="var(--series-1)"
          />
          <text y="-8">{shortened(name, 7)}</text>
          <text y="8" font-weight="700">{fixed(value, quantity.digits)}</text>
        </g>
      {/each}
      <text class="axis" x={right / 2} y={bottom + CELL / 2 + 30}>
        {toScale ? 'East (m)' : 'North is up; not to scale'}
      </text>
      <text x={right / 2} y={bottom + CELL / 2 + 54}>
        {quantity.label}: {fixed(least, quantity.digits)} to {fixed(most, quantity.digits)}
      </text>
    </g>
  {/snippet}
</Drawing>
