<script lang="ts">
  import type { Light } from '../../core/model/light';
  import { concerns, type Intervention, type Site } from '../../core/model/site';
  import { clamp } from '../../core/statistics/moments';
  import { overlaps, type Period } from '../../core/basics/time';
  import { COMPONENTS, COMPONENT_NAMES } from '../../core/basics/triple';
  import type { ReportRow } from '../../workers/monitor/report';
  import { signed } from '../../core/basics/words';
  import LightBadge from '../parts/LightBadge.svelte';
  import { areaPath, barsPath, timeTicks, valueAxis, type Scale } from './chartScales';

  const { row, light, site, period }: { row: ReportRow; light: Light; site: Site; period: Period } = $props();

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
  const own = (work: Intervention): boolean => row.stations.some((station) => concerns(work, station));

  const ticks = $derived(timeTicks(period));
  const maintenance = $derived(site.maintenance.filter((work) => own(work) && overlaps(work, period)));
  const rebases = $derived(
    site.rebases.filter((work) => own(work) && work.timeMs >= period.startMs && work.timeMs < period.endMs),
  );
</script>

<figure>
  <figcaption class="row spread">
    <h3>{row.members.length > 0 ? `Point ${row.name}, from ${row.members.join(', ')}` : `Station ${row.name}`}</h3>
    <span class="muted">At the end: <LightBadge {light} /></span>
  </figcaption>
  {#if row.buckets.length === 0}
    <p class="muted">No block of this period could be tested.</p>
  {:else}
    <svg viewBox="0 0 {WIDTH} {FOOT + STRIP + 16}" role="img" aria-label="Displacement and lights of {row.name}">
      {#each COMPONENTS as c (c)}
        {@const top = 6 + c * (PANEL + SPACE)}
        {@const axis = valueAxis(row.buckets, c)}
        {@const y = yScale(axis, top)}
        <path class="maintenance" d={barsPath(maintenance, x, top, PANEL)} />
        <path class="band" d={areaPath(row.buckets, x, ({ bandMm }) => [y(bandMm[c]), y(-bandMm[c])])} />
        <rect class="grid" x={LEFT} y={top} width={RIGHT - LEFT} height={PANEL} fill="none" />
        <path class="grid" d={ticks.map(({ timeMs }) => `M${x(timeMs)} ${top}v${PANEL}`).join('')} />
        {#each axis.ticksMm as mm (mm)}
          <path class="grid" class:zero={mm === 0} d="M{LEFT} {y(mm)}H{RIGHT}" />
          <text x={LEFT - 5} y={y(mm) + 3} text-anchor="end">{signed(mm, 0)}</text>
        {/each}
        <text transform="translate(11 {top + PANEL / 2}) rotate(-90)" text-anchor="middle">
          {COMPONENT_NAMES[c]} (mm)
        </text>
        <path class="range" d={areaPath(row.buckets, x, ({ leastMm, mostMm }) => [y(mostMm[c]), y(leastMm[c])])} />
        <path class="means" d={areaPath(row.buckets, x, ({ meanMm }) => [y(meanMm[c]), y(meanMm[c])])} />
        <path class="rebase" d={rebases.map(({ timeMs }) => `M${x(timeMs)} ${top}v${PANEL}`).join('')} />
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
  .means {
    fill: var(--series-1);
    stroke: var(--series-1);
    stroke-width: 0.9;
    stroke-linejoin: round;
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
