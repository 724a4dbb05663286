<script lang="ts">
  import { inverseVelocity, zeroCrossingMs } from '../../core/alarms/inverseVelocity';
  import { HOUR_MS, formatMinute, type Period } from '../../core/basics/time';
  import { COMPONENTS, COMPONENT_NAMES } from '../../core/basics/triple';
  import type { Verdict } from '../../core/model/verdict';
  import type { ChartSpec, Painter } from '../parts/chart';
  import ChartFigure from '../parts/ChartFigure.svelte';
  import { paintRanges } from '../parts/paintRanges';
  import { seriesColour } from '../parts/theme';

  interface Props {
    verdicts: Verdict[];
    period: Period;
    velocityHours: number;
    onzoom: (range: [number, number] | undefined) => void;
  }

  const { verdicts, period, velocityHours, onzoom }: Props = $props();

  /** While its window fills, a velocity can be wild. Those this much less certain than the best are not drawn. */
  const MOST_UNCERTAINTY = 8;

  const common = $derived<Pick<ChartSpec, 'x' | 'xScale' | 'xRange'>>({
    x: verdicts.map(({ startMs }) => startMs),
    xScale: 'time',
    xRange: [period.startMs, period.endMs],
  });
  const bestS = $derived(verdicts.reduce((least, { sVelocityMmPerDay: [s] }) => (s < least ? s : least), Infinity));
  const drawn = $derived(
    verdicts.map((verdict) =>
      verdict.sVelocityMmPerDay[0] < MOST_UNCERTAINTY * bestS || inverseVelocity(verdict) > 0 ? verdict : undefined,
    ),
  );
  const inverse = $derived(verdicts.map(inverseVelocity));
  const crossingMs = $derived(zeroCrossingMs(verdicts, velocityHours * HOUR_MS));

  function paintUncertainty(painter: Painter): void {
    const blockMs = verdicts[1]?.startMs - verdicts[0]?.startMs;
    for (const c of COMPONENTS) {
      const ranges = drawn.flatMap((verdict) => {
        if (!verdict) return [];
        const [value, reach] = [verdict.velocityMmPerDay[c], 2 * verdict.sVelocityMmPerDay[c]];
        return [
          { startMs: verdict.startMs, endMs: verdict.startMs + blockMs, low: value - reach, high: value + reach },
        ];
      });
      paintRanges(painter, ranges, seriesColour(c), 0.14);
    }
  }
</script>

<div class="columns">
  <ChartFigure
    title="Velocity"
    reading="The slope over the preceding {velocityHours} hours; it is real where its shaded ±2 s no longer covers zero."
    spec={{
      ...common,
      yLabel: 'Velocity (mm/day)',
      paintUnder: paintUncertainty,
      lines: COMPONENT_NAMES.map((label, c) => ({
        label,
        values: drawn.map((verdict) => verdict?.velocityMmPerDay[c] ?? NaN),
      })),
    }}
    height={220}
    {onzoom}
  />
  {#if inverse.some((value) => value > 0)}
    <div class="stack">
      <ChartFigure
        title="Inverse velocity"
        reading="Points that fall towards zero in a straight line mean acceleration towards failure; a step looks alike for one window."
        spec={{
          ...common,
          yLabel: '1 / speed (days/mm)',
          yRange: [0, 1.1 * inverse.reduce((most, value) => (value > most ? value : most), 0)],
          lines: [{ label: '1 / speed', values: inverse, style: 'points' }],
        }}
        height={220}
        {onzoom}
      />
      {#if crossingMs !== undefined}
        <p class="note warning">
          The movement is accelerating. A straight line through the last points reaches zero at {formatMinute(
            crossingMs,
          )} GPS time. That is an extrapolation, not a forecast.
        </p>
      {/if}
    </div>
  {:else}
    <section class="card">
      <h2>Inverse velocity</h2>
      <p class="muted">No velocity in this window differs from zero, so there is nothing to invert.</p>
    </section>
  {/if}
</div>
