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
  } from '../../formats/positions/mapping';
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
</script>

<Dialog
  wide
  title="How should {name} be read?"
  confirm="Import"
  cancel="Skip this file"
  {actions}
  onconfirm={() => onanswer(mapping)}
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
                  onchange={(role) => change({ columns: mapping.columns.with(i, role) })}
                />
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
  <div class="row fields">
    {#if mapping.columns.length > 0}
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
        options={optionsOf(TIME_SCALE_LABELS)}
        onchange={(timeScale) => change({ timeScale })}
      />
      <SelectField
        label={label('Order of the date', 'dateOrder')}
        value={mapping.dateOrder}
        options={optionsOf(DATE_ORDER_LABELS)}
        onchange={(dateOrder) => change({ dateOrder })}
      />
    {/if}
    {#if question.open.includes('date')}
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
  {#if question.remember}<p class="hint">
      Your choice is remembered for files of this shape. The Data view can forget it.
    </p>{/if}
</Dialog>

<style>
  td,
  th {
    white-space: nowrap;
  }
  th :global(select) {
    width: 11rem;
    max-width: none;
    font-size: 0.87rem;
  }
</style>
