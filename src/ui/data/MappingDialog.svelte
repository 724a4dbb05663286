<script lang="ts">
  import type { Snippet } from 'svelte';
  import {
    DATE_ORDER_LABELS,
    KIND_LABELS,
    ROLE_LABELS,
    TIME_SCALE_LABELS,
    UNIT_LABELS,
    type Mapping,
    type Question,
    type Role,
    type TimeScale,
  } from '../../formats/positions/mapping';
  import { canBeOwned } from '../../formats/positions/table/columnSets';
  import { faultsIn, isUndated } from '../../formats/positions/table/faults';
  import { isQualityWord } from '../../formats/positions/table/fixedCodes';
  import { isNumber } from '../../formats/positions/table/numbers';
  import FixedCodes from './FixedCodes.svelte';
  import Dialog from '../parts/Dialog.svelte';
  import Scroller from '../parts/Scroller.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import { optionsOf } from '../parts/options';

  interface Props {
    name: string;
    question: Question;
    actions: Snippet;
    onanswer: (mapping: Mapping) => void;
    onskip: () => void;
  }

  const { name, question, actions, onanswer, onskip }: Props = $props();

  let mapping = $derived(question.guess);
  const change = (part: Partial<Mapping>): void => void (mapping = { ...mapping, ...part });
  const label = (text: string, part: keyof Mapping): string =>
    question.open.includes(part) ? `${text}: please check` : text;

  const zones = Intl.supportedValuesOf('timeZone').filter((zone) => zone.includes('/'));
  const timeScales = [
    ...optionsOf(TIME_SCALE_LABELS),
    ...zones.map((zone) => [zone as TimeScale, zone.replaceAll('_', ' ')] as const),
  ];
  const isTable = $derived(mapping.columns.length > 0);
  /** Where a quality column holds words that we do not know, the user has to say which mean fixed. */
  const hasUnknownWords = $derived(
    mapping.columns.some((role, c) => {
      const codes = question.codes?.[c] ?? [];
      const isWorded = codes.length > 0 && !codes.some((code) => isNumber(code) || isQualityWord(code));
      return (role === 'quality' || role === 'nmeaQuality') && isWorded;
    }),
  );
  const faults = $derived(
    isTable ? faultsIn(hasUnknownWords ? { ...mapping, fixedCodes: mapping.fixedCodes ?? [] } : mapping) : [],
  );
  let hasTried = $state(false);

  function setRole(column: number, role: Role): void {
    // Codes that were chosen for one column say nothing about another.
    const changesQuality = [role, mapping.columns[column]].some((each) => /quality/i.test(each));
    change({ columns: mapping.columns.with(column, role), ...(changesQuality && { fixedCodes: undefined }) });
  }

  function confirm(): void {
    hasTried = true;
    if (faults.length === 0) onanswer(mapping);
  }
</script>

{#snippet buttons()}
  {@render actions()}
  {#if isTable && question.open.some((part) => part === 'columns' || part === 'unit')}
    <button
      type="button"
      title="For temperatures, water levels and the like"
      onclick={() => onanswer({ ...mapping, influences: true })}
    >
      Add as influences
    </button>
  {/if}
{/snippet}

<Dialog
  wide
  title="How should {name} be read?"
  confirm="Import"
  cancel="Skip this file"
  actions={buttons}
  onconfirm={confirm}
  oncancel={onskip}
>
  <div class="note warning">
    {#each question.reasons as reason (reason)}<p>{reason}</p>{/each}
  </div>
  <Scroller label="The file’s first rows">
    <table>
      <thead>
        <tr>
          {#each question.header as heading, i (i)}
            <th scope="col">
              {heading || `Column ${i + 1}`}
              {#if i < mapping.columns.length}
                <SelectField
                  bare
                  label="Column {i + 1}"
                  value={mapping.columns[i]}
                  options={optionsOf(ROLE_LABELS)}
                  onchange={(role) => setRole(i, role)}
                />
                {#if mapping.stations && canBeOwned(mapping.columns[i])}
                  <input
                    aria-label="Station of column {i + 1}"
                    placeholder="Station"
                    value={mapping.stations[i]}
                    oninput={(event) => change({ stations: mapping.stations?.with(i, event.currentTarget.value) })}
                  />
                {/if}
              {/if}
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each question.rows as row, r (r)}
          <tr>
            {#each row as cell, i (i)}<td>{cell}</td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </Scroller>
  {#if mapping.columns.length >= 7}
    <label class="check">
      <input
        type="checkbox"
        checked={mapping.stations !== undefined}
        onchange={({ currentTarget }) =>
          change({
            stations: currentTarget.checked ? (question.guess.stations ?? mapping.columns.map(() => '')) : undefined,
          })}
      />
      Each station has columns of its own
    </label>
  {/if}
  <FixedCodes {mapping} codes={question.codes ?? []} onchange={(fixedCodes) => change({ fixedCodes })} />
  <div class="row fields">
    {#if isTable}
      <SelectField
        label={label('Coordinates', 'kind')}
        value={mapping.kind}
        options={optionsOf(KIND_LABELS)}
        onchange={(kind) => change({ kind })}
      />
      <SelectField
        label={label('Unit', 'unit')}
        value={mapping.unit}
        options={optionsOf(UNIT_LABELS)}
        onchange={(unit) => change({ unit })}
      />
      <SelectField
        label={label('Time scale', 'timeScale')}
        value={mapping.timeScale}
        options={timeScales}
        onchange={(timeScale) => change({ timeScale })}
      />
      <SelectField
        label={label('Order of the date', 'dateOrder')}
        value={mapping.dateOrder}
        options={optionsOf(DATE_ORDER_LABELS)}
        onchange={(dateOrder) => change({ dateOrder })}
      />
    {/if}
    {#if isTable ? isUndated(mapping) : question.open.includes('date')}
      <label class="field">
        Date of the first epoch
        <input
          type="date"
          required
          value={mapping.date}
          onchange={(event) => change({ date: event.currentTarget.value })}
        />
      </label>
    {/if}
  </div>
  {#if hasTried && faults.length > 0}
    <div class="note warning" role="alert">
      {#each faults as fault (fault)}<p>{fault}</p>{/each}
    </div>
  {/if}
  {#if question.remember}<p class="hint">
      Your choice is remembered for files of this shape. The Data view can forget it.
    </p>{/if}
</Dialog>

<style>
  td,
  th {
    white-space: nowrap;
  }
  th {
    vertical-align: top;
  }
  th input {
    display: block;
    margin-top: 0.25rem;
  }
  .fields :global(select) {
    max-width: 17rem;
  }
  th input,
  th :global(select) {
    width: 11rem;
    max-width: none;
    font-size: 0.87rem;
  }
</style>
