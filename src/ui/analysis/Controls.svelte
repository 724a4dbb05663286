<script lang="ts">
  import { lengthMs, movedBy } from '../../core/analysis/stretch';
  import type { Choices } from '../../core/analysis/study';
  import { DAY_MS, HOUR_MS, overlaps } from '../../core/basics/time';
  import { COMPONENT_NAMES } from '../../core/basics/triple';
  import type { Overview } from '../../workers/monitor/overview';
  import NumberField from '../parts/NumberField.svelte';
  import { namedOptions, optionsOf } from '../parts/options';
  import SelectField from '../parts/SelectField.svelte';
  import { stationRows } from '../parts/stationRows';
  import TimeField from '../parts/TimeField.svelte';
  import { route } from '../../app/page/route.svelte';
  import Cases from './Cases.svelte';
  import { MOST_SMOOTH_SECONDS, chooseWindow } from './choices';
  import type { Topic } from './topics';

  const { overview, choices, shown }: { overview: Overview; choices: Choices; shown: Topic['controls'] } = $props();

  const window = $derived(choices.window);
  const stations = $derived(namedOptions(stationRows(overview.rows).map(({ name }) => name)));
  const others = $derived(stations.filter(([name]) => name !== choices.station));
  const steps = $derived([
    ['Earlier', movedBy(window, -lengthMs(window))],
    ['Later', movedBy(window, lengthMs(window))],
  ] as const);
  const lengths = $derived([
    ['One block', overview.blockMs],
    ['One hour', HOUR_MS],
    ['One day', DAY_MS],
  ] as const);

  /** A start beyond the end takes the end along. */
  const chooseStart = (startMs: number): void =>
    chooseWindow(startMs < window.endMs ? { ...window, startMs } : movedBy(window, startMs - window.startMs));
</script>

<div class="row fields">
  <SelectField
    label="Station"
    value={choices.station}
    options={stations}
    onchange={(station) => route.set({ station })}
  />
  {#if shown.includes('other') && others.length > 0}
    <SelectField
      label="Neighbour"
      value={choices.other ?? ''}
      options={[['', 'Automatic'], ...others]}
      onchange={(other) => route.set({ other: other || undefined })}
    />
  {/if}
  {#if shown.includes('component')}
    <SelectField
      label="Component"
      value={choices.components.length > 1 ? '' : COMPONENT_NAMES[choices.components[0]]}
      options={[['', 'All three'], ...namedOptions(COMPONENT_NAMES)]}
      onchange={(component) => route.set({ component: component || undefined })}
    />
  {/if}
  {#if shown.includes('per')}
    <SelectField
      label="One value per"
      value={choices.per}
      options={optionsOf({ day: 'Day', hour: 'Hour' })}
      onchange={(per) => route.set({ per })}
    />
  {/if}
  {#if shown.includes('axis')}
    <SelectField
      label="Periodogram by"
      value={choices.axis}
      options={optionsOf({ period: 'Period', frequency: 'Frequency' })}
      onchange={(axis) => route.set({ axis })}
    />
  {/if}
  {#if shown.includes('smooth')}
    <NumberField
      label="Smooth over (s)"
      value={choices.smoothSeconds}
      min={1}
      max={MOST_SMOOTH_SECONDS}
      onchange={(smooth) => route.set({ smooth })}
    />
  {/if}
  <div class="row fields">
    <TimeField label="From" value={window.startMs} onchange={chooseStart} />
    <TimeField label="To" value={window.endMs} onchange={(endMs) => chooseWindow({ ...window, endMs })} />
  </div>
</div>
<div class="row" role="group" aria-label="Window">
  {#each lengths as [label, spanMs] (label)}
    <button class="small" onclick={() => chooseWindow({ ...window, endMs: window.startMs + spanMs })}>{label}</button>
  {/each}
  <button class="small" onclick={() => chooseWindow(overview)}>Whole record</button>
  {#each steps as [label, moved] (label)}
    <button
      class="small"
      disabled={lengthMs(moved) <= 0 || !overlaps(moved, overview)}
      onclick={() => chooseWindow(moved)}
    >
      {label}
    </button>
  {/each}
</div>
{#if shown.includes('cases')}<Cases {choices} {stations} />{/if}
