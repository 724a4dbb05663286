<script lang="ts">
  import { siteClock } from '../../app/site/siteClock';
  import { fixed } from '../../core/basics/words';
  import { clamp } from '../../core/statistics/moments';
  import type { Line } from '../parts/chart';
  import type { BehaviourChart } from './charts';

  /** SVG, so that it prints sharp and needs no script. */
  const { chart }: { chart: BehaviourChart } = $props();

  const [WIDTH, LEFT, RIGHT, TOP, BOTTOM] = [340, 40, 332, 4, 110];
  const TICKS = 4;
  const TIME_TICKS = [0.16, 0.5, 0.84];
  const TWO_DAYS_MS = 172_800_000;

  type Range = [least: number, most: number];

  function rangeOf(columns: ArrayLike<number>[]): Range {
    const known = columns.flatMap((column) => Array.from(column).filter(Number.isFinite));
    const [least, most] = [Math.min(...known), Math.max(...known)];
    const margin = 0.04 * (most - least) || 1;
    return [least - margin, most + margin];
  }

  function roundTicks([least, most]: Range): { at: number; label: string }[] {
    const power = Math.floor(Math.log10((most - least) / TICKS));
    const step = 10 ** power * ([1, 2, 5].find((factor) => factor * 10 ** power >= (most - least) / (TICKS + 1)) ?? 10);
    const first = Math.ceil(least / step);
    return Array.from({ length: Math.floor(most / step) - first + 1 }, (_, i) => (first + i) * step).map((at) => ({
      at,
      label: fixed(at, clamp(-power, 0, 6)),
    }));
  }

  function timeTicks([least, most]: Range): { at: number; label: string }[] {
    const clock = siteClock();
    return TIME_TICKS.map((share) => least + share * (most - least)).map((at) => ({
      at,
      label: most - least > TWO_DAYS_MS ? clock.date(at) : clock.minute(at),
    }));
  }

  const { spec } = $derived(chart);
  const xRange = $derived(spec.xRange ?? rangeOf([spec.x]));
  const yRange = $derived(spec.yRange ?? rangeOf(spec.lines.map(({ values }) => values)));
  const place = (value: number, [least, most]: Range): number => clamp((value - least) / (most - least), 0, 1);
  const x = (value: number): number => LEFT + (RIGHT - LEFT) * place(value, xRange);
  const y = (value: number): number => BOTTOM - (BOTTOM - TOP) * place(value, yRange);

  const pathOf = ({ values, style }: Line): string =>
    Array.from(values, (value, i) => {
      if (!Number.isFinite(value)) return '';
      const point = `${x(spec.x[i]).toFixed(1)} ${y(value).toFixed(1)}`;
      return style === 'points' || !Number.isFinite(values[i - 1]) ? `M${point}h0` : `L${point}`;
    }).join('');
</script>

<figure>
  <figcaption>
    <strong>{chart.title}</strong>
    {#each spec.lines.filter(({ style }) => style !== 'dashed') as { label, colour }, i (i)}
      <span class="muted">
        <svg class="key" viewBox="0 0 12 6" aria-hidden="true"><path d="M0 3h12" stroke="var(--{colour})" /></svg>
        {label}
      </span>
    {/each}
  </figcaption>
  <svg viewBox="0 0 {WIDTH} {BOTTOM + 25}" role="img" aria-label="{chart.title}. {chart.reading}">
    {#each chart.shades as { periods, colour } (colour)}
      <path
        class="shade"
        fill="var(--{colour})"
        d={periods.map(({ startMs, endMs }) => `M${x(startMs)} ${TOP}H${x(endMs)}V${BOTTOM}H${x(startMs)}z`).join('')}
      />
    {/each}
    <rect class="grid" x={LEFT} y={TOP} width={RIGHT - LEFT} height={BOTTOM - TOP} />
    {#each roundTicks(yRange) as { at, label } (at)}
      <path class="grid" d="M{LEFT} {y(at)}H{RIGHT}" />
      <text x={LEFT - 4} y={y(at) + 3} text-anchor="end">{label}</text>
    {/each}
    {#each (spec.xScale === 'time' ? timeTicks : roundTicks)(xRange) as { at, label } (at)}
      <path class="grid" d="M{x(at)} {TOP}V{BOTTOM}" />
      <text x={x(at)} y={BOTTOM + 11} text-anchor="middle">{label}</text>
    {/each}
    <text transform="translate(9 {(TOP + BOTTOM) / 2}) rotate(-90)" text-anchor="middle">{spec.yLabel}</text>
    <text x={(LEFT + RIGHT) / 2} y={BOTTOM + 22} text-anchor="middle">{spec.xLabel ?? siteClock().label}</text>
    {#each spec.lines as line, i (i)}
      <path class="line {line.style ?? ''}" stroke="var(--{line.colour})" d={pathOf(line)} />
    {/each}
  </svg>
</figure>

<style>
  figure {
    break-inside: avoid;
  }
  figcaption {
    display: flex;
    flex-wrap: wrap;
    gap: 0 0.7em;
    font-size: 0.85em;
  }
  svg {
    display: block;
    width: 100%;
  }
  .key {
    display: inline;
    width: 1em;
    stroke-width: 3;
  }
  text {
    font-size: 8.5px;
    fill: var(--muted);
  }
  .shade {
    fill-opacity: 0.12;
  }
  .grid {
    fill: none;
    stroke: var(--line);
    stroke-width: 0.5;
  }
  .line {
    fill: none;
    stroke-width: 0.6;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .points {
    stroke-width: 1.8;
  }
  .dashed {
    stroke-dasharray: 3 2;
  }
</style>
