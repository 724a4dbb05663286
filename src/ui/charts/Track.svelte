<script lang="ts">
  import { formatIso } from '../../core/basics/time';
  import { signed } from '../../core/basics/words';
  import { clamp, mean } from '../../core/statistics/moments';
  import type { Cell } from '../../formats/export/csv';
  import Figure from '../parts/Figure.svelte';
  import { toGround, toPixels, viewportAround } from '../parts/plan/viewport';
  import { seriesColour } from '../parts/theme';
  import { valueTicks } from '../parts/ticks';
  import { valueOf } from './choices';
  import type { Comparison } from './curveSpec';
  import Legend from './Legend.svelte';

  /** Its curves are east and north. */
  const { comparison }: { comparison: Comparison } = $props();

  /** More steps draw a ball of noise, and fewer cut the corners of a real movement. */
  const MOST_STEPS = 40;
  const LEAST_REACH_MM = 2;

  let width = $state(480);
  const { curves, quantity, clock } = $derived(comparison);
  const height = $derived(Math.round(clamp(0.8 * width, 280, 400)));
  const tracks = $derived(
    curves.map(({ buckets }) => {
      const size = Math.ceil(buckets.length / MOST_STEPS);
      return Array.from({ length: Math.ceil(buckets.length / size) || 0 }, (_, i) => {
        const some = buckets.slice(i * size, (i + 1) * size);
        const [x, y] = [0, 1].map((c) => mean(some.map((bucket) => valueOf(bucket, quantity)[c])));
        return { x, y, startMs: some[0].startMs };
      });
    }),
  );
  // A plan whose unit is the millimetre.
  const view = $derived(
    viewportAround(
      [...tracks.flat(), ...[-LEAST_REACH_MM, LEAST_REACH_MM].map((mm) => ({ x: mm, y: mm }))],
      width,
      height,
    ),
  );
  const [low, high] = $derived([toGround(view, { x: 44, y: height - 40 }), toGround(view, { x: width - 12, y: 12 })]);
  const stepsAcross = $derived(valueTicks(low.x, high.x, width / 55));
  const stepsUp = $derived(valueTicks(low.y, high.y, ((width / 55) * (high.y - low.y)) / (high.x - low.x)));

  const csv = (): Cell[][] => [
    ['station', 'start_gpst', 'e_mm', 'n_mm'],
    ...tracks.flatMap((track, i) =>
      track.map(({ x, y, startMs }) => [
        curves[i].name,
        formatIso(startMs),
        Number(x.toFixed(3)),
        Number(y.toFixed(3)),
      ]),
    ),
  ];
</script>

<Figure
  title="Track in plan"
  reading="Each station’s path seen from above, in up to {MOST_STEPS} steps, from a ring at the start to a large dot at the end. A knot is noise, and a line is movement."
  {csv}
>
  <Legend names={curves.map(({ name }) => name)} />
  <div bind:clientWidth={width}>
    <svg viewBox="0 0 {width} {height}" role="img" aria-label="Tracks east and north">
      {#each stepsAcross as mm (mm)}
        {@const { x } = toPixels(view, { x: mm, y: 0 })}
        <path class="grid" class:zero={mm === 0} d="M{x} 8V{height - 34}" />
        <text {x} y={height - 20} text-anchor="middle">{String(mm).replace('-', '−')}</text>
      {/each}
      {#each stepsUp as mm (mm)}
        {@const { y } = toPixels(view, { x: 0, y: mm })}
        <path class="grid" class:zero={mm === 0} d="M44 {y}H{width}" />
        <text x="40" y={y + 4} text-anchor="end">{String(mm).replace('-', '−')}</text>
      {/each}
      <text x={width / 2} y={height - 3} text-anchor="middle">East (mm)</text>
      <text transform="translate(11 {height / 2}) rotate(-90)" text-anchor="middle">North (mm)</text>
      {#each tracks as track, i (i)}
        {@const pixels = track.map((step) => toPixels(view, step))}
        <g style:color="var(--{seriesColour(i)})">
          <polyline points={pixels.map(({ x, y }) => `${x},${y}`).join(' ')} />
          {#each pixels as { x, y }, k (k)}
            <circle cx={x} cy={y} r={k === 0 || k === pixels.length - 1 ? 5 : 2.2} class:first={k === 0}>
              <title>
                {curves[i].name}, from {clock.stamp(track[k].startMs)}: east {signed(track[k].x)} mm, north {signed(
                  track[k].y,
                )} mm
              </title>
            </circle>
          {/each}
        </g>
      {/each}
    </svg>
  </div>
</Figure>

<style>
  svg {
    display: block;
    width: 100%;
  }
  text {
    font-size: 12px;
    fill: var(--muted);
  }
  .grid {
    stroke: var(--grid);
  }
  .zero {
    stroke: var(--muted);
  }
  polyline,
  .first {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.3;
  }
  circle:not(.first) {
    fill: currentColor;
  }
</style>
