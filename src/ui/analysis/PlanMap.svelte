<script lang="ts">
  import type { ValuesFigure } from '../../core/analysis/figures';
  import { fixed } from '../parts/format';
  import { rowsOfTable } from '../parts/table';
  import Drawing from './Drawing.svelte';
  import { shortened } from './labels';

  const { figure }: { figure: ValuesFigure } = $props();

  const RADIUS = 27;
  const LEFT = 64;
  const PLOT_HEIGHT = 300;
  const TICK_ROOM = 44;

  const { title, reading, quantity } = $derived(figure);
  const items = $derived(figure.items.map((item) => ({ ...item, place: [item.x ?? 0, item.y ?? 0] })));
  const levels = $derived(
    [0, 1].map((axis) =>
      items
        .map(({ place }) => place[axis])
        .filter((at, i, all) => all.indexOf(at) === i)
        .sort((a, b) => a - b),
    ),
  );
  const values = $derived(items.map(({ value }) => value).filter(Number.isFinite));
  const [least, most] = $derived([Math.min(...values), Math.max(...values)]);
  const table = $derived({
    columns: [{ label: 'Station' }, { label: 'East (m)', digits: 2 }, { label: 'North (m)', digits: 2 }, quantity],
    rows: items.map(({ name, place, value }) => [name, ...place, value]),
  });

  /** To scale where the discs have room, and else evenly spaced in their order. */
  function layOut(width: number): { toScale: boolean; pixel: (axis: number, at: number) => number } {
    const room = [width - LEFT - 2 * RADIUS - 16, PLOT_HEIGHT - 2 * RADIUS - 16];
    const spans = levels.map((all) => all[all.length - 1] - all[0]);
    const perMetre = Math.min(room[0] / spans[0], room[1] / spans[1], 1e4);
    const toScale = items.every(({ place: [x, y] }, a) =>
      items.slice(0, a).every(({ place }) => perMetre * Math.hypot(x - place[0], y - place[1]) > 2 * RADIUS),
    );
    const fromCentre = (axis: number, at: number): number =>
      toScale
        ? perMetre * (at - levels[axis][0] - spans[axis] / 2)
        : room[axis] * (levels[axis].indexOf(at) / (levels[axis].length - 1) - 0.5) || 0;
    return {
      toScale,
      pixel: (axis, at) => (axis === 0 ? (LEFT + width) / 2 + fromCentre(0, at) : PLOT_HEIGHT / 2 - fromCentre(1, at)),
    };
  }

  const ticks = (axis: number, pixel: (axis: number, at: number) => number): number[] =>
    levels[axis].reduce<number[]>(
      (kept, at) =>
        kept.some((other) => Math.abs(pixel(axis, at) - pixel(axis, other)) < TICK_ROOM) ? kept : [...kept, at],
      [],
    );
</script>

<Drawing {title} {reading} csv={() => rowsOfTable(table)} height={PLOT_HEIGHT + 64}>
  {#snippet children(width)}
    {@const { toScale, pixel } = layOut(width)}
    {#each ticks(0, pixel) as at (at)}
      <path d="M{pixel(0, at)} 0 V{PLOT_HEIGHT}" stroke="var(--grid)" />
      <text class="axis" x={pixel(0, at)} y={PLOT_HEIGHT + 10}>{fixed(at)}</text>
    {/each}
    {#each ticks(1, pixel) as at (at)}
      <path d="M{LEFT} {pixel(1, at)} H{width}" stroke="var(--grid)" />
      <text class="axis" x={LEFT - 6} y={pixel(1, at)} text-anchor="end">{fixed(at)}</text>
    {/each}
    {#each items as { name, value, place } (name)}
      <g transform="translate({pixel(0, place[0])} {pixel(1, place[1])})">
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
    <text class="axis" transform="translate(8 {PLOT_HEIGHT / 2}) rotate(-90)">North (m)</text>
    <text class="axis" x={(LEFT + width) / 2} y={PLOT_HEIGHT + 30}>East (m){toScale ? '' : ', not to scale'}</text>
    <text x={(LEFT + width) / 2} y={PLOT_HEIGHT + 54}>
      {quantity.label}: {fixed(least, quantity.digits)} to {fixed(most, quantity.digits)}
    </text>
  {/snippet}
</Drawing>
