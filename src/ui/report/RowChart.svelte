<script lang="ts">
  import { clockOf } from '../../core/basics/clock';
  import type { Period } from '../../core/basics/time';
  import { COMPONENTS } from '../../core/basics/triple';
  import { signed } from '../../core/basics/words';
  import type { Site } from '../../core/model/site';
  import { clamp } from '../../core/statistics/moments';
  import { axisNames, limitLines } from '../parts/axes';
  import LightBadge from '../parts/LightBadge.svelte';
  import { kindOf, quietMs } from '../parts/rowWords';
  import { timeTicks } from '../parts/ticks';
  import { areaPath, barsPath, valueAxis, type Scale } from './chartScales';
  import type { Entry } from './entries';

  const { entry, site, period }: { entry: Entry; site: Site; period: Period } = $props();

  const [WIDTH, LEFT, RIGHT, PANEL, SPACE, STRIP] = [700, 56, 668, 56, 10, 12];
  const FOOT = 6 + 3 * (PANEL + SPACE) - 4;
  /** Worse lights are taller, so that they differ in a black-and-white print too. */
  const STRIP_HEIGHTS = [
    ['green', 4],
    ['amber', 7],
    ['red', STRIP],
  ] as const;

  const x = (timeMs: number): number =>
    LEFT + (RIGHT - LEFT) * clamp((timeMs - period.startMs) / (period.endMs - period.startMs), 0, 1);
  const yScale =
    ({ leastMm, mostMm }: ReturnType<typeof valueAxis>, top: number): Scale =>
    (mm) =>
      top + PANEL * clamp((mostMm - mm) / (mostMm - leastMm), 0, 1);

  const { about, maintenance, summary: row } = $derived(entry);
  const turned = $derived(row.azimuthDeg !== undefined);
  const limits = $derived(limitLines(about.limits, turned));
  const ticks = $derived(timeTicks(period, clockOf(site), 8));
  const rebases = $derived(entry.carried.filter(({ fromMs }) => fromMs >= period.startMs && fromMs < period.endMs));
  const carrying = $derived(row.buckets.filter(({ startMs }) => startMs >= entry.carried[0]?.fromMs));
  const parts = $derived(
    about.difference
      ? `: ${about.difference.to} less ${about.difference.from}`
      : about.members.length > 0
        ? `, from ${about.members.join(', ')}`
        : '',
  );
</script>

<figure>
  <figcaption class="row spread">
    <h3>{kindOf(about)} {row.name}{parts}{about.ppp ? ' (PPP)' : ''}</h3>
    <span class="muted">At the end: <LightBadge light={entry.light} verdict={entry.verdict} /></span>
  </figcaption>
  {#if row.buckets.length === 0}
    <p class="muted">No block of this period could be tested.</p>
  {:else}
    <svg viewBox="0 0 {WIDTH} {FOOT + STRIP + 16}" role="img" aria-label="Displacement and lights of {row.name}">
      {#each COMPONENTS as c (c)}
        {@const top = 6 + c * (PANEL + SPACE)}
        {@const axis = valueAxis(
          row.buckets,
          c,
          limits[c].map(({ size }) => size),
        )}
        {@const y = yScale(axis, top)}
        <path class="maintenance" d={barsPath(maintenance, x, top, PANEL)} />
        <path
          class="band"
          d={areaPath(row.buckets, x, quietMs(about), ({ bandMm, expectedMm }) => [
            y(expectedMm[c] + bandMm[c]),
            y(expectedMm[c] - bandMm[c]),
          ])}
        />
        <rect class="grid" x={LEFT} y={top} width={RIGHT - LEFT} height={PANEL} fill="none" />
        <path class="grid" d={ticks.map(({ timeMs }) => `M${x(timeMs)} ${top}v${PANEL}`).join('')} />
        {#each axis.ticksMm as mm (mm)}
          <path class="grid" class:zero={mm === 0} d="M{LEFT} {y(mm)}H{RIGHT}" />
          <text x={LEFT - 5} y={y(mm) + 3} text-anchor="end">{signed(mm, 0)}</text>
        {/each}
        <text transform="translate(11 {top + PANEL / 2}) rotate(-90)" text-anchor="middle">
          {axisNames(turned)[c]} (mm)
        </text>
        <path
          class="range"
          d={areaPath(row.buckets, x, quietMs(about), ({ leastMm, mostMm }) => [y(mostMm[c]), y(leastMm[c])])}
        />
        <path
          class="means"
          d={areaPath(row.buckets, x, quietMs(about), ({ meanMm }) => [y(meanMm[c]), y(meanMm[c])])}
        />
        <path
          class="total"
          d={areaPath(carrying, x, quietMs(about), ({ totalMm }) => [y(totalMm[c]), y(totalMm[c])])}
        />
        {#each limits[c] as { light, size, label } (light)}
          <path class="limit" data-light={light} d="M{LEFT} {y(size)}H{RIGHT}M{LEFT} {y(-size)}H{RIGHT}" />
          <text class="named" x={LEFT + (light === 'red' ? 4 : 100)} y={y(size) + 3}>{label}</text>
        {/each}
        <path class="rebase" d={rebases.map(({ fromMs }) => `M${x(fromMs)} ${top}v${PANEL}`).join('')} />
      {/each}
      <text x={LEFT - 5} y={FOOT + STRIP / 2 + 3} text-anchor="end">Light</text>
      <path class="light" data-light="grey" d={barsPath([period], x, FOOT + STRIP / 2 - 0.5, 1)} />
      {#each STRIP_HEIGHTS as [shown, height] (shown)}
        {@const periods = row.buckets.filter((bucket) => bucket.light === shown)}
        <path class="light" data-light={shown} d={barsPath(periods, x, FOOT + (STRIP - height) / 2, height)} />
      {/each}
      {#each ticks as { timeMs, label } (timeMs)}
        <text x={x(timeMs)} y={FOOT + STRIP + 12} text-anchor="middle">{label}</text>
      {/each}
    </svg>
  {/if}
</figure>

<style>
  figure {
    padding-top: 0.6em;
    break-inside: avoid;
  }
  svg {
    display: block;
    width: 100%;
  }
  text {
    font-size: 9.5px;
    fill: var(--muted);
  }
  .grid {
    stroke: var(--line);
    stroke-width: 0.5;
  }
  .zero {
    stroke: var(--muted);
  }
  .band {
    fill: var(--green);
    fill-opacity: 0.14;
  }
  .range {
    fill: var(--series-pale);
    stroke: var(--series-pale);
    stroke-width: 0.6;
  }
  .means,
  .total {
    fill: var(--series-1);
    stroke: var(--series-1);
    stroke-width: 0.9;
    stroke-linejoin: round;
  }
  .total {
    fill: var(--series-4);
    stroke: var(--series-4);
  }
  .limit {
    stroke: var(--light);
    stroke-width: 0.9;
  }
  .limit[data-light='amber'] {
    stroke-dasharray: 5 3;
  }
  .named {
    font-size: 8px;
    stroke: var(--surface);
    stroke-width: 4;
    stroke-linejoin: round;
    paint-order: stroke;
  }
  .maintenance {
    fill: var(--series-faint);
  }
  .rebase {
    stroke: var(--text);
    stroke-dasharray: 3 2;
  }
  .light {
    fill: var(--light);
  }
</style>
