<script lang="ts">
  import type { Period } from '../../core/basics/time';
  import { COMPONENTS, COMPONENT_NAMES, type Component } from '../../core/basics/triple';
  import { signed } from '../../core/basics/words';
  import type { Envelope } from '../../core/model/envelope';
  import type { Sources, Tie } from '../../core/model/sources';
  import type { Plan } from '../../workers/monitor/plan';
  import { ask } from '../../workers/monitor/pool';
  import { Query } from '../../app/page/query.svelte';
  import { siteClock } from '../../app/site/siteClock';
  import type { ChartSpec } from '../parts/chart';
  import ChartFigure from '../parts/ChartFigure.svelte';
  import { bucketsToDraw } from './stationChart';

  interface Props {
    plan: Plan;
    name: string;
    tie: Tie;
    period: Period;
    gapMs: number;
    onzoom: (range: [number, number] | undefined) => void;
  }

  const { plan, name, tie, period, gapMs, onzoom }: Props = $props();

  const LABELS = [
    ['imported', 'Imported'],
    ['solved', 'Solved here'],
  ] as const;

  let open = $state(false);

  // It reads every epoch of the period, so it waits to be asked for.
  const sources = new Query((signal) => {
    const question = [plan, name, period] as const;
    return open ? ask((api) => api.stationSources(...question), signal) : undefined;
  });

  const specOf = (both: Sources<Envelope>, c: Component): ChartSpec => ({
    x: [],
    xScale: 'time',
    xRange: [period.startMs, period.endMs],
    yLabel: `${COMPONENT_NAMES[c]} (mm)`,
    lines: LABELS.map(([source, label]) => {
      const { grid, layers } = both[source];
      const slots = bucketsToDraw(both[source], gapMs).flatMap((bucket) => [2 * bucket, 2 * bucket + 1]);
      const x = slots.map((slot) => grid.startMs + (slot / 2) * grid.stepMs);
      return { label, x, values: slots.map((slot) => layers.cleaned[c][slot]), width: 1 };
    }),
  });
</script>

{#if tie.by === 'ends'}
  <p class="note warning">
    The imported and the solved positions share no time, so they were joined end to end. A movement from
    {siteClock().period(tie.period)}
    {siteClock().label} is not seen.
  </p>
{/if}
<label class="check">
  <input type="checkbox" bind:checked={open} /> Lay imported and solved positions over each other
</label>
{#if sources.error}<p class="note error">{sources.error}</p>{/if}
{#if sources.value}
  {#each COMPONENTS as c (c)}
    <ChartFigure
      title="Imported and solved, {COMPONENT_NAMES[c].toLowerCase()}"
      reading="The solved positions are shifted by {signed(
        tie.offsetMm[c],
      )} mm, so that a change of source is no movement."
      spec={specOf(sources.value, c)}
      height={200}
      {onzoom}
    />
  {/each}
{/if}
