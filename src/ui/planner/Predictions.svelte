<script lang="ts">
  import { ELEVATIONS_DEG, assess } from '../../core/planner/assessment';
  import { MEAN_ELEVATION_RATE_RAD_PER_S, NEAR_FIELD_M, wavelengthOf } from '../../core/planner/reflection';
  import type { Surroundings } from '../../core/planner/surroundings';
  import type { ChartSpec } from '../parts/chart';
  import ChartFigure from '../parts/ChartFigure.svelte';
  import NumberField from '../parts/NumberField.svelte';
  import TableFigure from '../parts/TableFigure.svelte';
  import { route } from '../../app/page/route.svelte';
  import { TABLE_ELEVATIONS_DEG, assessmentTable, findingOf, typicalPeriodsTable } from './tables';

  const { plan }: { plan: Surroundings } = $props();

  const ELEVATION = { min: 1, max: 90 };
  const RATE = { min: 0.001, max: 0.2 };

  function chosen(key: string, { min, max }: typeof RATE): number | undefined {
    const value = Number(route.get(key));
    return value >= min && value <= max ? value : undefined;
  }

  const { reflectors } = $derived(plan);
  const wavelengthM = $derived(wavelengthOf(plan.frequencyMHz));
  const elevationDeg = $derived(chosen('elevation', ELEVATION));
  const rateMradPerS = $derived(chosen('rate', RATE) ?? Number((1000 * MEAN_ELEVATION_RATE_RAD_PER_S).toFixed(3)));
  const rateRadPerS = $derived(rateMradPerS / 1000);
  const periods = $derived<ChartSpec>({
    x: ELEVATIONS_DEG,
    xLabel: 'Elevation of the satellite (°)',
    yLabel: 'Period (min)',
    yScale: 'log',
    lines: reflectors.map((reflector) => ({
      label: reflector.name,
      values: ELEVATIONS_DEG.map((each) => assess(reflector, wavelengthM, each, rateRadPerS).periodSeconds / 60),
    })),
  });
</script>

<section class="card">
  <h2>What to expect</h2>
  {#each reflectors as reflector, i (i)}
    <p><strong>{reflector.name}</strong> {findingOf(reflector, wavelengthM)}</p>
    {#if reflector.distanceM <= NEAR_FIELD_M}
      <p class="note warning" role="status">
        {reflector.name} lies in the near field, within {NEAR_FIELD_M} m of the antenna. Its waves are so slow that they do
        not average out, and can look like movement. Move the antenna further away.
      </p>
    {/if}
  {:else}
    <p class="muted">With no floor and no wall, nothing reflects.</p>
  {/each}
  <div class="row fields">
    <NumberField
      label="Satellite’s climb (mrad/s)"
      value={rateMradPerS}
      {...RATE}
      onchange={(rate) => route.set({ rate })}
    />
    <NumberField
      label="Only this elevation (°)"
      value={elevationDeg}
      {...ELEVATION}
      step={1}
      onchange={(elevation) => route.set({ elevation })}
      onclear={() => route.set({ elevation: undefined })}
    />
    <p class="hint">Satellites climb or sink at 0.07 mrad/s on average, and at about 0.14 at most.</p>
  </div>
</section>

{#if reflectors.length > 0}
  <TableFigure
    title="Periods and Fresnel zones"
    reading="A surface reflects when it is larger than the Fresnel zone, the patch that carries most of the signal."
    table={assessmentTable(reflectors, wavelengthM, elevationDeg ? [elevationDeg] : TABLE_ELEVATIONS_DEG, rateRadPerS)}
  />
{/if}
<div class="columns">
  {#if reflectors.length > 0}
    <ChartFigure
      title="Multipath period by elevation"
      reading="Waves that are much shorter than a block average out in its mean, and longer ones do not."
      spec={periods}
      height={230}
    />
  {/if}
  <TableFigure
    title="Periods at typical distances"
    reading="Twice the distance gives half the period."
    table={typicalPeriodsTable(wavelengthM, rateRadPerS)}
  />
</div>
