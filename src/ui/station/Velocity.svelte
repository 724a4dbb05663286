<script lang="ts">
  import { inverseVelocity, zeroCrossingMs } from '../../core/alarms/inverseVelocity';
  import type { Period } from '../../core/basics/time';
  import { COMPONENTS } from '../../core/basics/triple';
  import { spanText } from '../../core/basics/words';
  import type { OverviewRow } from '../../workers/monitor/overview';
  import { siteClock } from '../../app/site/siteClock';
  import { axisNames, limitLines } from '../parts/axes';
  import type { ChartSpec, Painter } from '../parts/chart';
  import ChartFigure from '../parts/ChartFigure.svelte';
  import { limitValues, paintLimits, rangeOf } from '../parts/paintLimits';
  import { paintRanges } from '../parts/paintRanges';
  import { seriesColour } from '../parts/theme';
  import { velocityUnit } from '../parts/velocityUnit';
  import type { DrawnVerdict } from './blocks';

  interface Props {
    row: OverviewRow;
    /** On the chart's axes. */
    verdicts: DrawnVerdict[];
    turned: boolean;
    period: Period;
    windowMs: number;
    onzoom: (range: [number, number] | undefined) => void;
  }

  const { row, verdicts, turned, period, windowMs, onzoom }: Props = $props();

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
  const crossingMs = $derived(zeroCrossingMs(verdicts, windowMs));
  const { per, days } = $derived(velocityUnit(windowMs));
  const lines = $derived(
    axisNames(turned).map((label, c) => ({
      label,
      values: drawn.map((verdict) => days * (verdict?.velocityMmPerDay[c] ?? NaN)),
    })),
  );
  /** Three components share this chart, so each size is drawn once and names those that it holds for. */
  const limits = $derived.by(() => {
    const all = limitLines(row.limits, turned, true).flatMap((some, c) => some.map((line) => ({ ...line, c })));
    return all.flatMap((line) => {
      const same = all.filter(({ label }) => label === line.label);
      const names = same.map(({ c }) => axisNames(turned)[c].toLowerCase()).join(', ');
      return same[0] === line ? [{ ...line, label: `${line.label}: ${names}` }] : [];
    });
  });
  const yRange = $derived(
    limits.length > 0
      ? rangeOf([...lines.map(({ values }) => values), limitValues(limits).map((size) => days * size)], 0)
      : undefined,
  );

  function paintUncertainty(painter: Painter): void {
    for (const c of COMPONENTS) {
      const ranges = drawn.flatMap((verdict) => {
        if (!verdict) return [];
        const [value, reach] = [days * verdict.velocityMmPerDay[c], 2 * days * verdict.sVelocityMmPerDay[c]];
        return [{ startMs: verdict.startMs, endMs: verdict.heldMs, low: value - reach, high: value + reach }];
      });
      paintRanges(painter, ranges, seriesColour(c), 0.14);
    }
  }
</script>

<div class="columns">
  <ChartFigure
    title="Velocity"
    reading="The slope over the preceding {spanText(windowMs).replace(
      /^1 /,
      '',
    )}; it is real where its shaded ±2 s no longer covers zero."
    spec={{
      ...common,
      lines,
      yRange,
      yLabel: `Velocity (mm/${per})`,
      paintUnder: paintUncertainty,
      paintOver: (painter) => paintLimits(painter, limits, days),
    }}
    height={220}
    {onzoom}
  />
  {#if inverse.some((value) => value > 0)}
    <div class="stack">
      <ChartFigure
        title="Inverse velocity"
        reading="Points that fall towards zero in a straight line mean acceleration towards failure."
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
          The movement is accelerating. A straight line through the last points reaches zero at {siteClock().stamp(
            crossingMs,
          )}. That is an extrapolation, not a forecast.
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
