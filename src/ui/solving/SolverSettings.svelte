<script lang="ts">
  import { norm, type Triple } from '../../core/basics/triple';
  import { SYSTEMS, type System } from '../../core/gnss/signals';
  import type { Solving } from '../../core/model/solving';
  import type { Survey } from '../../workers/solver/survey';
  import { chooseBase } from '../../app/solving/chooseBase';
  import { changeSolving, forgetAntennaModels } from '../../app/solving/rawData';
  import ConfirmButton from '../parts/ConfirmButton.svelte';
  import { namedOptions } from '../parts/options';
  import SelectField from '../parts/SelectField.svelte';
  import TextField from '../parts/TextField.svelte';

  const { survey, solving }: { survey: Survey; solving: Solving } = $props();

  const SYSTEM_NAMES: Record<System, string> = { G: 'GPS', E: 'Galileo', C: 'BeiDou', J: 'QZSS', R: 'GLONASS' };
  /** From the Earth's centre to its surface. */
  const [NEAREST_M, FARTHEST_M] = [6_340_000, 6_390_000];

  const base = $derived(survey.base ?? solving.base);
  const names = $derived([...new Set([base, ...survey.stations.map(({ name }) => name)])]);
  let picked = $derived(base);
  const systems = $derived(solving.systems ?? SYSTEMS);
  let refusal = $state('');

  function toggle(system: System, on: boolean): void {
    const chosen = SYSTEMS.filter((each) => (each === system ? on : systems.includes(each)));
    void changeSolving({ systems: chosen.length === SYSTEMS.length ? undefined : chosen });
  }

  async function place(text: string): Promise<boolean> {
    const values = text.split(/[\s;]+|,\s+/).map((part) => Number(part.replace(',', '.')));
    const radiusM = values.length === 3 ? norm(values as Triple) : NaN;
    const fits = text === '' || (radiusM > NEAREST_M && radiusM < FARTHEST_M);
    refusal = fits
      ? ''
      : 'These are not the X, Y and Z of a place on the Earth: three numbers in metres, with spaces between. Nothing was changed.';
    // What was typed stays in the field, to be corrected.
    return !fits || changeSolving({ baseEcefM: text === '' ? undefined : (values as Triple) });
  }
</script>

<section class="card">
  <h2>Base</h2>
  <div class="row fields">
    <SelectField
      label="Base station"
      value={picked}
      options={namedOptions(names)}
      onchange={(name) => (picked = name)}
    />
    <ConfirmButton
      label="Change the base"
      question="Make {picked} the base?"
      confirm="Change and solve again"
      disabled={picked === base}
      onconfirm={() => chooseBase(picked)}
    >
      Every baseline is solved again from {picked}, and its lights start anew. Positions whose raw data has been deleted
      stay as baselines from {base}.
    </ConfirmButton>
  </div>
  <details>
    <summary>Optional settings</summary>
    <div class="stack">
      <p class="hint">
        None is needed. A change solves the raw data again. Positions whose raw data has been deleted keep the old
        settings, so a step can show where the two meet.
      </p>
      <fieldset class="row">
        <legend>Systems</legend>
        {#each SYSTEMS as system (system)}
          {@const checked = systems.includes(system)}
          <label class="check">
            <input
              type="checkbox"
              {checked}
              disabled={checked && systems.length === 1}
              onchange={({ currentTarget }) => toggle(system, currentTarget.checked)}
            />
            {SYSTEM_NAMES[system]}
          </label>
        {/each}
      </fieldset>
      <label class="check">
        <input
          type="checkbox"
          checked={solving.multipathMap !== false}
          onchange={({ currentTarget }) => changeSolving({ multipathMap: currentTarget.checked ? undefined : false })}
        />
        Learn a multipath map, and take it off
      </label>
      <TextField
        label="Earth-centred X, Y and Z of the base (m); empty to take them from its data"
        size={38}
        value={solving.baseEcefM?.join(' ') ?? ''}
        placeholder={survey.locatedM?.map((metres) => metres.toFixed(3)).join(' ')}
        onchange={place}
      />
      {#if refusal}<p class="note error" role="alert">{refusal}</p>{/if}
      {#if survey.antennaTypes > 0}
        <div>
          <ConfirmButton
            label="Forget the antenna models"
            question="Forget the antenna models?"
            confirm="Forget"
            onconfirm={forgetAntennaModels}
          >
            The raw data is solved again without them. Adding the ANTEX file brings them back.
          </ConfirmButton>
        </div>
      {/if}
    </div>
  </details>
</section>

<style>
  details > div {
    margin-top: 0.5rem;
  }
</style>
