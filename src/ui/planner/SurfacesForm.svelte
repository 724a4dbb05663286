<script lang="ts">
  import { wavelengthOf } from '../../core/planner/reflection';
  import { L1_MHZ, type Reflector, type Surroundings } from '../../core/planner/surroundings';
  import { fixed } from '../../core/basics/words';
  import NumberField from '../parts/NumberField.svelte';
  import SelectField from '../parts/SelectField.svelte';

  const { plan, edit }: { plan: Surroundings; edit: (change: (plan: Surroundings) => void) => void } = $props();

  const SIGNALS: [frequencyMHz: number, label: string][] = [
    [L1_MHZ, 'GPS L1, Galileo E1'],
    [1227.6, 'GPS L2'],
    [1176.45, 'GPS L5, Galileo E5a'],
    [1602, 'GLONASS G1'],
    [1561.098, 'BeiDou B1I'],
    [1577.855, 'L1 rounded to 19 cm'],
  ];
  const LENGTH = { min: 0.01, max: 10_000 };

  const signals = $derived(
    SIGNALS.some(([each]) => each === plan.frequencyMHz)
      ? SIGNALS
      : [...SIGNALS, [plan.frequencyMHz, 'Other'] as const],
  );

  const tune = (frequencyMHz: number): void => edit((changed) => (changed.frequencyMHz = frequencyMHz));
  const set = (index: number, fields: Partial<Reflector>): void =>
    edit(({ reflectors }) => Object.assign(reflectors[index] ?? {}, fields));

  function add(kind: Reflector['kind']): void {
    edit(({ reflectors }) => {
      let number = 1;
      const name = (): string => `${kind === 'floor' ? 'Floor' : 'Wall'} ${number}`;
      while (reflectors.some((each) => each.name === name())) number++;
      const common = { name: name(), widthM: 10, roughnessM: 0.01 };
      reflectors.push(
        kind === 'floor'
          ? { ...common, kind, distanceM: 1.5, lengthM: 10 }
          : { ...common, kind, distanceM: 10, azimuthDeg: 90, heightM: 6 },
      );
    });
  }

  function rename(index: number, input: HTMLInputElement): void {
    if (input.reportValidity()) set(index, { name: input.value.trim() });
  }
</script>

<div class="row fields">
  <SelectField label="Signal" value={plan.frequencyMHz} options={signals} onchange={tune} />
  <NumberField label="Frequency (MHz)" value={plan.frequencyMHz} min={1000} max={3000} onchange={tune} />
  <p class="muted wavelength">Wavelength {fixed(100 * wavelengthOf(plan.frequencyMHz), 2)} cm</p>
</div>

{#each plan.reflectors as reflector, i (i)}
  <div class="row fields surface" role="group" aria-label={reflector.name}>
    <label class="field">
      Name of the {reflector.kind}
      <input
        size="10"
        required
        pattern=".*\S.*"
        maxlength="40"
        value={reflector.name}
        onchange={(event) => rename(i, event.currentTarget)}
      />
    </label>
    <NumberField
      label="Distance (m)"
      value={reflector.distanceM}
      {...LENGTH}
      onchange={(distanceM) => set(i, { distanceM })}
    />
    <NumberField label="Width (m)" value={reflector.widthM} {...LENGTH} onchange={(widthM) => set(i, { widthM })} />
    {#if reflector.kind === 'floor'}
      <NumberField
        label="Length (m)"
        value={reflector.lengthM}
        {...LENGTH}
        onchange={(lengthM) => set(i, { lengthM })}
      />
    {:else}
      <NumberField
        label="Height (m)"
        value={reflector.heightM}
        {...LENGTH}
        onchange={(heightM) => set(i, { heightM })}
      />
    {/if}
    <NumberField
      label="Roughness (cm)"
      value={Number((100 * reflector.roughnessM).toPrecision(10))}
      min={0}
      max={1000}
      onchange={(cm) => set(i, { roughnessM: cm / 100 })}
    />
    {#if reflector.kind === 'wall'}
      <NumberField
        label="Direction (°)"
        value={reflector.azimuthDeg}
        min={0}
        max={360}
        onchange={(azimuthDeg) => set(i, { azimuthDeg })}
      />
    {/if}
    <button
      class="small remove"
      aria-label="Remove {reflector.name}"
      onclick={() => edit(({ reflectors }) => reflectors.splice(i, 1))}
    >
      Remove
    </button>
  </div>
{/each}

<div class="row">
  <button onclick={() => add('floor')}>Add a floor</button>
  <button onclick={() => add('wall')}>Add a wall</button>
</div>
<p class="hint">
  Distance runs from the antenna straight to the surface. Direction is where a wall stands: 0° north, 90° east.
  Roughness is the depth of its ribs, joints or gravel.
</p>

<style>
  .wavelength {
    padding-block: 0.4rem;
  }
  .surface {
    padding-top: 0.75rem;
    border-top: 1px solid var(--grid);
  }
  .remove {
    margin-left: auto;
  }
  @media (max-width: 60rem) {
    .surface {
      column-gap: 0.5rem;
    }
    .surface :global(input[type='number']) {
      width: 5.5rem;
    }
  }
</style>
