<script lang="ts">
  import type { Choices } from '../../core/analysis/study';
  import { DAY_MS, dayOf, formatDate, parseIso } from '../../core/basics/time';
  import SelectField from '../parts/SelectField.svelte';
  import { route } from '../../app/page/route.svelte';
  import { chooseCases } from './choices';

  const { choices, stations }: { choices: Choices; stations: (readonly [string, string])[] } = $props();

  const cases = $derived(choices.cases);

  function chooseDate(index: number, input: HTMLInputElement): void {
    const timeMs = parseIso(input.value);
    if (timeMs === undefined || !input.validity.valid) return;
    chooseCases(cases.with(index, { ...cases[index], daysLater: dayOf(timeMs) - dayOf(choices.window.startMs) }));
  }

  const add = (): void =>
    chooseCases([...cases, { station: choices.station, daysLater: (cases.at(-1)?.daysLater ?? 0) + 1 }]);
</script>

<h3>Compare with</h3>
{#each cases as each, i (i)}
  <div class="row fields">
    <SelectField
      label="Station {i + 2}"
      value={each.station}
      options={stations}
      onchange={(station) => chooseCases(cases.with(i, { ...each, station }))}
    />
    <label class="field">
      Start date {i + 2}
      <input
        type="date"
        min="1980-01-06"
        max="2200-01-01"
        required
        value={formatDate(choices.window.startMs + each.daysLater * DAY_MS)}
        onchange={(event) => chooseDate(i, event.currentTarget)}
      />
    </label>
    <button aria-label="Remove row {i + 2}" onclick={() => chooseCases(cases.toSpliced(i, 1))}>Remove</button>
  </div>
{:else}
  <p class="muted">Every other station, in the same window.</p>
{/each}
<div class="row">
  <button onclick={add}>Add a station or date</button>
  {#if cases.length > 0}
    <label class="check">
      <input
        type="checkbox"
        checked={choices.shift}
        onchange={(event) => route.set({ shift: event.currentTarget.checked ? undefined : 'no' })}
      />
      Start 246 s earlier each day, so that every window sees the same satellites
    </label>
  {/if}
</div>
