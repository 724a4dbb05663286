<script lang="ts">
  import { listedInfluences } from '../../app/behaviour/influences';
  import { Query } from '../../app/page/query.svelte';
  import { app } from '../../app/site/app.svelte';
  import { formatIso, parseIso } from '../../core/basics/time';
  import { LEARN_DAYS_RANGE, defaultLearnDays, expectsAnything, type Expectation } from '../../core/model/expectation';
  import type { Site } from '../../core/model/site';
  import NumberField from '../parts/NumberField.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import TimeField from '../parts/TimeField.svelte';
  import { PART_LABELS, expectationText } from './words';

  const { site, edit }: { site: Site; edit: (change: (site: Site) => void) => unknown } = $props();

  const PARTS = ['trend', 'seasons', 'daily'] as const;
  /** With less than a year the seasons are a guess. */
  const LEAST_SEASON_DAYS = 365;

  /** A station's name; empty for the whole site. */
  let scope = $state('');
  const own = $derived(site.stations.find(({ name }) => name === scope)?.expect);
  const expect = $derived(own ?? site.settings.expect ?? {});

  const stored = new Query(() => {
    void app.results;
    return listedInfluences(site.id);
  });
  const storedNames = $derived((stored.value ?? []).map(({ name }) => name));
  const names = $derived([...new Set([...storedNames, ...(expect.influences ?? [])])]);
  const intervalMs = $derived(app.overview?.rows.find(({ name }) => scope === '' || name === scope)?.intervalMs);

  /** A part that is off is left out, as in a site file. */
  function change(changed: Expectation): void {
    const name = scope;
    edit(({ stations, settings }) => {
      const station = stations.find((each) => each.name === name);
      const entries = Object.entries({ ...structuredClone(station?.expect ?? settings.expect), ...changed });
      const next = Object.fromEntries(entries.filter(([, value]) => (Array.isArray(value) ? value.length : value)));
      if (station) station.expect = expectsAnything(next) ? next : {};
      else if (expectsAnything(next)) settings.expect = next;
      else delete settings.expect;
    });
  }

  function dropOwn(): void {
    const name = scope;
    edit(({ stations }) => delete stations.find((each) => each.name === name)?.expect);
  }

  function toggleInfluence(name: string, on: boolean): void {
    change({ influences: names.filter((each) => (each === name ? on : expect.influences?.includes(each))) });
  }
</script>

<section class="card" aria-labelledby="expected-behaviour">
  <div>
    <h2 id="expected-behaviour">Expected behaviour</h2>
    <p class="hint">
      Tick what is normal for this structure. Its size is learnt from the data, and the lights then judge only what
      departs from it. Limits still test the whole displacement.
    </p>
  </div>
  <div class="row fields">
    <SelectField
      label="Expected of"
      value={scope}
      options={[
        ['', 'The whole site'],
        ...site.stations.map(({ name, expect }) => [name, expect ? `${name} (its own)` : name] as const),
      ]}
      onchange={(name) => (scope = name)}
    />
    {#if own}<button onclick={dropOwn}>Expect what the site does</button>{/if}
  </div>
  <div class="row">
    {#each PARTS as part (part)}
      <label class="check">
        <input
          type="checkbox"
          checked={expect[part] ?? false}
          onchange={({ currentTarget }) => change({ [part]: currentTarget.checked })}
        />
        {PART_LABELS[part]}
      </label>
    {/each}
    {#each names as name (name)}
      <label class="check">
        <input
          type="checkbox"
          checked={expect.influences?.includes(name) ?? false}
          onchange={({ currentTarget }) => toggleInfluence(name, currentTarget.checked)}
        />
        Follows {name}
        {#if stored.value && !storedNames.includes(name)}<span class="tag warning">no readings</span>{/if}
      </label>
    {/each}
  </div>
  {#if names.length === 0}
    <p class="hint">To follow temperature, water level or rain, add a table with a time and a column for each.</p>
  {/if}
  {#if expectsAnything(expect)}
    <div class="row fields">
      <NumberField
        label="Days to learn ({defaultLearnDays(expect, intervalMs)} if empty)"
        value={expect.learnDays}
        min={LEARN_DAYS_RANGE[0]}
        max={LEARN_DAYS_RANGE[1]}
        onchange={(learnDays) => change({ learnDays })}
        onclear={() => change({ learnDays: undefined })}
      />
      <TimeField
        label="Learn afresh from"
        value={parseIso(expect.learnFrom ?? '')}
        onchange={(timeMs) => change({ learnFrom: formatIso(timeMs) })}
      />
      {#if expect.learnFrom}<button onclick={() => change({ learnFrom: undefined })}>Learn from the start</button>{/if}
    </div>
    {#if expect.learnFrom}
      <p class="note warning">
        Where the structure stands and how it moves from that time on becomes normal. A red that stood then ends after a
        while, or at once with a new reference.
      </p>
    {/if}
    {#if expect.seasons && (expect.learnDays ?? Infinity) < LEAST_SEASON_DAYS}
      <p class="note warning">Seasons need a year to be learnt, and two beside a trend. Until then the test is wide.</p>
    {/if}
  {/if}
  {#if scope !== '' && !own}
    <p class="hint">{scope} expects what the site does: {expectationText(expect)}. A change here is for it alone.</p>
  {/if}
</section>
