<script lang="ts">
  import { untrack } from 'svelte';
  import { ecefFromGeographic, geographicFromEcef } from '../../core/basics/geodesy';
  import { COMPONENTS, distance, triple, type Triple } from '../../core/basics/triple';
  import type { BaseSetting } from '../../receiver/setup';
  import Dialog from '../parts/Dialog.svelte';
  import { whole } from '../../core/basics/words';
  import NumberField from '../parts/NumberField.svelte';
  import { optionsOf } from '../parts/options';
  import SelectField from '../parts/SelectField.svelte';

  interface Props {
    base: BaseSetting;
    /** Where the receiver believes that it is. */
    nearM: Triple | undefined;
    onconfirm: (base: BaseSetting, antennaMoved: boolean) => void;
    oncancel: () => void;
  }

  const { base, nearM, onconfirm, oncancel }: Props = $props();

  const WAYS = optionsOf({
    survey: 'Survey-in',
    geographic: 'Latitude, longitude and height',
    ecef: 'ECEF X, Y and Z',
  });
  const LABELS = {
    geographic: ['Latitude (°)', 'Longitude (°)', 'Ellipsoidal height (m)'],
    ecef: ['X (m)', 'Y (m)', 'Z (m)'],
  };
  /** A receiver sends no corrections from coordinates that are much further off. */
  const MOST_OFFSET_M = 50;

  const startM = untrack(() => base.positionM ?? nearM);
  const rounded = (values: Triple | undefined, digits: Triple): Triple =>
    triple((c) => Number((values?.[c] ?? 0).toFixed(digits[c])));

  let way = $state<(typeof WAYS)[number][0]>('survey');
  let { surveySeconds, surveyAccuracyM } = $state(untrack(() => ({ ...base })));
  let antennaMoved = $state(false);
  let problem = $state<string>();
  const typed = $state({
    ecef: rounded(startM, [4, 4, 4]),
    geographic: rounded(startM && geographicFromEcef(startM), [9, 9, 4]),
  });

  function confirm(): void {
    const positionM =
      way === 'survey'
        ? undefined
        : rounded(way === 'ecef' ? typed.ecef : ecefFromGeographic(typed.geographic), [4, 4, 4]);
    const offsetM = positionM && nearM ? distance(positionM, nearM) : 0;
    if (positionM && Math.abs(geographicFromEcef(positionM)[2]) > 10_000)
      problem = 'These coordinates are not on the earth’s surface.';
    else if (offsetM > MOST_OFFSET_M)
      problem = `These coordinates lie ${whole(offsetM)} m from the receiver’s position. Check them, or run a survey-in first.`;
    else onconfirm({ positionM, surveySeconds, surveyAccuracyM }, antennaMoved);
  }
</script>

<Dialog
  title="Position of the base"
  confirm={way === 'survey' ? 'Start the survey' : 'Keep this position'}
  onconfirm={confirm}
  {oncancel}
>
  <SelectField label="Find it by" value={way} options={WAYS} onchange={(value) => (way = value)} />
  <div class="row fields">
    {#if way === 'survey'}
      <NumberField
        label="For at least (s)"
        value={surveySeconds}
        min={10}
        max={86_400}
        step={1}
        onchange={(value) => (surveySeconds = value)}
      />
      <NumberField
        label="Until better than (m)"
        value={surveyAccuracyM}
        min={0.01}
        max={20}
        onchange={(value) => (surveyAccuracyM = value)}
      />
    {:else}
      {@const values = typed[way]}
      {#each COMPONENTS as c (c)}
        <NumberField label={LABELS[way][c]} value={values[c]} onchange={(value) => (values[c] = value)} />
      {/each}
    {/if}
  </div>
  <label class="check">
    <input type="checkbox" bind:checked={antennaMoved} />The antenna itself was moved or replaced
  </label>
  <p class="hint">
    Rovers are measured from the base’s antenna, so coordinates that are good to a few metres will do. They get a new
    reference if the antenna was moved, or if the new coordinates could shift them by more than 0.5 mm. There are no
    corrections during a survey.
  </p>
  {#if problem}<p class="note error" role="alert">{problem}</p>{/if}
</Dialog>

<style>
  .fields :global(input) {
    width: 9.5rem;
  }
</style>
