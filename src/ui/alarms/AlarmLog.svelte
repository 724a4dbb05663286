<script lang="ts">
  import type { Alarm } from '../../core/alarms/alarm';
  import { shelved, type LogFilter } from '../../core/alarms/shelves';
  import { DAY_MS, gpsNow } from '../../core/basics/time';
  import { counted } from '../../core/basics/words';
  import { alarmRows } from '../../formats/export/alarmsCsv';
  import Figure from '../parts/Figure.svelte';
  import { optionsOf } from '../parts/options';
  import SelectField from '../parts/SelectField.svelte';
  import { app } from '../../app/site/app.svelte';
  import { siteClock } from '../../app/site/siteClock';
  import AcknowledgeDialog from './AcknowledgeDialog.svelte';
  import AlarmTable from './AlarmTable.svelte';
  import Fold from './Fold.svelte';
  import Journal from './Journal.svelte';
  import { KIND_WORDS } from './logWords';

  const { alarms }: { alarms: Alarm[] } = $props();

  /** A part of the log with no more entries than this starts unfolded. */
  const FEW = 5;
  const PERIODS = [
    [Infinity, 'Any time'],
    [1, 'Last day of data'],
    [7, 'Last week of data'],
    [31, 'Last month of data'],
    [366, 'Last year of data'],
  ] as const;

  let text = $state('');
  let kind = $state<LogFilter['kind']>('');
  let days = $state<number>(Infinity);
  let acknowledging = $state.raw<Alarm[]>();

  const sinceMs = $derived((app.overview?.endMs ?? gpsNow()) - days * DAY_MS);
  const { open, standing, returned, history, withdrawn } = $derived(shelved(alarms, { text, kind, sinceMs }));
  const filtered = $derived(text.trim() !== '' || kind !== '' || days !== Infinity);
  const hidden = $derived((app.monitor?.openAlarms.length ?? 0) - open.length);
  const onacknowledge = (chosen: Alarm[]): unknown => (acknowledging = chosen);
</script>

<Figure
  title="Alarm log"
  reading="One condition of one station is one alarm. Only what still stands asks to be acknowledged. Times are in {siteClock()
    .label}."
  picture={false}
  csv={() => alarmRows(alarms)}
>
  <div class="stack">
    {#if alarms.length > 0}
      <div class="row fields filters" role="search">
        <label class="field">
          Search the log <input type="search" size="16" placeholder="Station, word" bind:value={text} />
        </label>
        <SelectField
          label="Type of alarm"
          value={kind}
          options={[['', 'Any type'], ...optionsOf(KIND_WORDS)]}
          onchange={(value) => (kind = value)}
        />
        <SelectField label="Within" value={days} options={PERIODS} onchange={(value) => (days = value)} />
      </div>
    {/if}
    {#if filtered && hidden > 0}
      <p class="note warning">The filter hides {counted(hidden, 'open alarm')}.</p>
    {/if}
    {#if open.length > 0}
      <section>
        <div class="row spread">
          <h3>Open ({open.length})</h3>
          {#if open.length > 1}
            <button class="small" onclick={() => onacknowledge(open)}>Acknowledge all {open.length}</button>
          {/if}
        </div>
        <AlarmTable label="Open alarms" alarms={open} standing {onacknowledge} />
      </section>
    {:else if hidden <= 0}
      <p class="muted">{alarms.length === 0 ? 'There has been no alarm.' : 'No alarm is open.'}</p>
    {/if}
    <Fold title="Still standing" count={standing.length} hint="Acknowledged alarms, and warnings." open>
      <AlarmTable label="Still standing" alarms={standing} standing {onacknowledge} />
    </Fold>
    <Fold title="Returned" count={returned.length} hint="Raised, and over since." open>
      <AlarmTable label="Returned" alarms={returned} {onacknowledge} />
    </Fold>
    <Fold
      title="History"
      count={history.length}
      hint="Found in the past, by an import or a new setting."
      open={filtered || history.length <= FEW}
    >
      <AlarmTable label="History" alarms={history} {onacknowledge} />
    </Fold>
    <Fold title="Withdrawn" count={withdrawn.length} hint="The settings and data no longer give these." open={filtered}>
      <AlarmTable label="Withdrawn" alarms={withdrawn} {onacknowledge} />
    </Fold>
    <Journal sought={text} />
  </div>
</Figure>

{#if acknowledging}<AcknowledgeDialog alarms={acknowledging} onclose={() => (acknowledging = undefined)} />{/if}

<style>
  section > .row {
    margin-bottom: 0.3rem;
  }
  @media (max-width: 40rem) {
    .filters {
      display: grid;
      grid-template-columns: repeat(3, minmax(0, 1fr));
      gap: 0.5rem;
    }
    .filters :global(:is(input, select)) {
      width: 100%;
      padding-inline: 0.3rem;
      font-size: 0.87rem;
    }
  }
</style>
