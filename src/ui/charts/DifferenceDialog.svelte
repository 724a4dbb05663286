<script lang="ts">
  import { untrack } from 'svelte';
  import { AXIS_NAMES, limitsFault } from '../../core/alarms/limits';
  import { messageOf } from '../../core/basics/errors';
  import { RADIANS_PER_DEGREE } from '../../core/basics/geodesy';
  import { fixed } from '../../core/basics/words';
  import { addDifference } from '../../core/model/differences';
  import type { Places } from '../../core/model/places';
  import { noLimits, type Site } from '../../core/model/site';
  import { app } from '../../app/site/app.svelte';
  import Dialog from '../parts/Dialog.svelte';
  import NumberField from '../parts/NumberField.svelte';
  import { namedOptions } from '../parts/options';
  import { lineBetween } from '../parts/plan/planMarks';
  import SelectField from '../parts/SelectField.svelte';

  const { site, stations, places, onclose }: { site: Site; stations: string[]; places: Places; onclose: () => void } =
    $props();

  const ROWS = [
    ['warningMm', 'Warning'],
    ['alarmMm', 'Alarm'],
  ] as const;

  let from = $state(untrack(() => stations[0]));
  let to = $state(untrack(() => stations[1]));
  let name = $state('');
  let typedDeg = $state<number>();
  let trouble = $state('');
  const limits = $state(noLimits());

  const line = $derived(lineBetween(places, { from, to }));
  const lineDeg = $derived(line && (Math.round(Math.atan2(line.x, line.y) / RADIANS_PER_DEGREE) + 360) % 360);
  const azimuthDeg = $derived(typedDeg ?? lineDeg ?? site.settings.limits.azimuthDeg);
  const suggested = $derived(`${to} less ${from}`);

  function add(): void {
    const difference = { name: name.trim() || suggested, from, to, limits: { ...$state.snapshot(limits), azimuthDeg } };
    try {
      addDifference({ ...site }, difference);
      trouble = limitsFault(difference.limits) ?? '';
    } catch (error) {
      trouble = messageOf(error);
    }
    if (trouble) return;
    void app.editSite((edited) => addDifference(edited, difference), site.id);
    onclose();
  }
</script>

<Dialog title="Add a difference" confirm="Add" onconfirm={add} oncancel={onclose}>
  <div class="row fields">
    <SelectField label="From" value={from} options={namedOptions(stations)} onchange={(value) => (from = value)} />
    <SelectField label="To" value={to} options={namedOptions(stations)} onchange={(value) => (to = value)} />
    <label class="field">Name <input size="16" placeholder={suggested} bind:value={name} /></label>
  </div>
  <NumberField
    label="Along points to (° from north)"
    value={azimuthDeg}
    min={0}
    max={360}
    onchange={(value) => (typedDeg = value)}
  />
  {#if line && azimuthDeg === lineDeg}
    <p class="hint">
      That is from {from} to {to}, {fixed(line.lengthM)} m. So along is the opening between them, across the shear, and up
      the tilt.
    </p>
  {/if}
  {#each ROWS as [key, kind] (key)}
    <div class="row fields">
      {#each AXIS_NAMES as axis, c (c)}
        <NumberField
          label="{kind} {axis.toLowerCase()} (mm)"
          value={limits[key][c]}
          min={0.01}
          onchange={(value) => (limits[key][c] = value)}
          onclear={() => (limits[key][c] = null)}
        />
      {/each}
    </div>
  {/each}
  <p class="hint">Limits may stay empty. The light then tells only whether the two have moved against each other.</p>
  {#if trouble}<p class="note error" role="alert">{trouble}</p>{/if}
</Dialog>
