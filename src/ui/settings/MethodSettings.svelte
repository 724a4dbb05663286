<script lang="ts">
  import { METHODS } from '../../core/methods';
  import { RULE_LABELS } from '../../core/methods/blockTest';
  import { METHOD_NAMES, SETTING_RANGES, type Settings } from '../../core/model/site';
  import NumberField from '../parts/NumberField.svelte';
  import { optionsOf } from '../parts/options';
  import SelectField from '../parts/SelectField.svelte';
  import { app } from '../../app/site/app.svelte';
  import { draft } from '../../app/site/draft.svelte';

  const { settings }: { settings: Settings } = $props();

  const USUAL_BLOCK_MINUTES = [1, 2, 5, 10, 15, 20, 30, 60, 120];

  const change = (part: Partial<Settings>): Promise<boolean> =>
    draft.edit((site) => Object.assign(site.settings, part));
  const range = (key: keyof typeof SETTING_RANGES): { min: number; max: number } => ({
    min: SETTING_RANGES[key][0],
    max: SETTING_RANGES[key][1],
  });
  const blockMinutes = $derived(
    [...new Set([...USUAL_BLOCK_MINUTES, settings.blockSeconds / 60])].sort((a, b) => a - b),
  );
  const calibrated = $derived(settings.method === 'calibrated');
</script>

<section class="card">
  <h2>Method</h2>
  <fieldset class="stack methods" aria-label="Method">
    {#each METHOD_NAMES.toReversed() as method (method)}
      <div>
        <label class="check">
          <input
            type="radio"
            name="method"
            checked={settings.method === method}
            onchange={() => change({ method })}
          /><strong>{METHODS[method].label}</strong>
        </label>
        <p class="hint">{METHODS[method].summary}</p>
      </div>
    {/each}
  </fieldset>
  <div class="row fields">
    <SelectField
      label="Block length"
      value={settings.blockSeconds}
      options={blockMinutes.map((minutes) => [60 * minutes, `${minutes} min`] as const)}
      onchange={(blockSeconds) => change({ blockSeconds })}
    />
    {#if !calibrated}
      <SelectField
        label="Alarm rule"
        value={settings.rule}
        options={optionsOf(RULE_LABELS)}
        onchange={(rule) => change({ rule })}
      />
      <NumberField
        label="Significance level α"
        value={settings.alpha}
        {...range('alpha')}
        onchange={(alpha) => change({ alpha })}
      />
    {/if}
    {#if settings.method === 'temporal'}
      <NumberField
        label="Search step at 1 Hz (s)"
        value={settings.searchStepSeconds}
        {...range('searchStepSeconds')}
        onchange={(searchStepSeconds) => change({ searchStepSeconds })}
      />
    {/if}
  </div>
  {#if app.overview?.rows.some(({ blockMs }) => blockMs > 1000 * settings.blockSeconds)}
    <p class="hint">A station that reports less often has blocks as long as its interval, up to a day.</p>
  {/if}
  {#if settings.method === 'temporal'}
    <p class="hint">
      The search step scales with the interval of the data. A step under 1 s goes on to remove white noise, and reports
      a precision that is not there.
    </p>
  {/if}
  {#if calibrated}
    <div>
      <label class="check">
        <input
          type="checkbox"
          checked={settings.template}
          onchange={(event) => change({ template: event.currentTarget.checked })}
        /> Subtract the multipath template
      </label>
      <p class="hint">
        Movement with a 24-hour period, such as a bridge’s warming, looks like multipath and is partly absorbed by the
        template. To see such movement whole, expect a daily cycle or switch the template off.
      </p>
    </div>
  {:else}
    <p class="note warning">
      The dissertation’s methods do not improve the position itself. Expect missed steps or several false alarms a day;
      the Evaluation view measures both on your data.
    </p>
  {/if}
  <div>
    <label class="check">
      <input
        type="checkbox"
        checked={settings.cleaning === 'running'}
        onchange={(event) => change({ cleaning: event.currentTarget.checked ? 'running' : 'none' })}
      /> Leave out spikes and bursts of wrong fixes
    </label>
    <p class="hint">
      The running cleaner keeps any step that lasts over seven minutes. Switch it off only for data that is already
      cleaned.
    </p>
  </div>
</section>

<style>
  .methods {
    gap: 0.4rem;
  }
  .check + .hint {
    margin-left: 1.6rem;
  }
</style>
