<script lang="ts">
  import { RULE_LABELS } from '../../core/methods/blockTest';
  import { LEARNING_DAYS, type Site } from '../../core/model/site';
  import { roversOf } from '../../core/model/stations';
  import { DAY_MS, HOUR_MS, formatIso, parseIso } from '../../core/basics/time';
  import type { Evaluation } from '../../workers/evaluation/evaluate';
  import type { Overview } from '../../workers/monitor/overview';
  import Glossary from '../parts/Glossary.svelte';
  import NumberField from '../parts/NumberField.svelte';
  import { namedOptions } from '../parts/options';
  import SelectField from '../parts/SelectField.svelte';
  import { stationRows } from '../parts/stationRows';
  import TimeField from '../parts/TimeField.svelte';
  import { activity } from '../../app/page/activity.svelte';
  import { route } from '../../app/page/route.svelte';

  const { site, overview, onrun }: { site: Site; overview: Overview; onrun: (evaluation: Evaluation) => void } =
    $props();

  const TERMS: [string, string][] = [
    [RULE_LABELS.single, 'An alarm as soon as a block’s mean, divided by its s, exceeds Student’s t quantile.'],
    [RULE_LABELS.three, 'The same, with 3 as the threshold.'],
    [RULE_LABELS.light, 'One block beyond the t quantile is amber, and a second in a row is red.'],
    ['Days to learn from', 'The first days of the window. A monitor sees them, but no movement is added to them.'],
  ];

  const number = (key: string): number | undefined =>
    Number.isFinite(Number(route.get(key))) ? Number(route.get(key)) : undefined;

  const stations = $derived(stationRows(overview.rows));
  const row = $derived(stations.find(({ name }) => name === route.get('name')) ?? stations[0]);
  const others = $derived([
    ...new Set(
      roversOf(site)
        .filter(({ name }) => name !== row.name)
        .map(({ station }) => station.name),
    ),
  ]);
  const neighbour = $derived(others.find((name) => name === route.get('neighbour')));
  const period = $derived({
    startMs: Math.max(row.span.startMs, parseIso(route.get('from') ?? '') ?? 0),
    endMs: Math.min(row.span.endMs, parseIso(route.get('to') ?? '') ?? Infinity),
  });
  const days = $derived((period.endMs - period.startMs) / DAY_MS);
  const historyDays = $derived(number('history') ?? Math.max(0, Math.min(LEARNING_DAYS, Math.floor(days - 1))));
  const size = $derived(number('size') ?? 1);
  const unit = $derived(route.get('unit') === 'mm' ? 'mm' : 'sigma');
  const rampHours = $derived(number('ramp') ?? 0);
  const trouble = $derived(
    days <= 0
      ? 'The window holds no data of this station.'
      : historyDays >= days
        ? 'The days to learn from leave nothing to test.'
        : undefined,
  );

  function run(event: SubmitEvent): void {
    event.preventDefault();
    onrun({
      site,
      name: row.name,
      neighbour,
      period,
      historyMs: historyDays * DAY_MS,
      disturbance: { size, unit, rampMs: rampHours * HOUR_MS },
    });
  }
</script>

<form class="card" onsubmit={run}>
  <p>
    Choose data in which nothing moved. Each method is run on it as it is, which counts false alarms, and on copies with
    a movement added, which counts missed ones. Stored data is never changed.
  </p>
  <div class="row fields">
    <SelectField
      label="Station"
      value={row.name}
      options={namedOptions(stations.map(({ name }) => name))}
      onchange={(name) => route.set({ name })}
    />
    {#if others.length > 0}
      <SelectField
        label="Neighbour for Method 2"
        value={neighbour ?? ''}
        options={[['', 'As in the settings'], ...namedOptions(others)]}
        onchange={(name) => route.set({ neighbour: name || undefined })}
      />
    {/if}
    <TimeField label="From" value={period.startMs} onchange={(from) => route.set({ from: formatIso(from) })} />
    <TimeField label="To" value={period.endMs} onchange={(to) => route.set({ to: formatIso(to) })} />
    <NumberField
      label="Days to learn from"
      value={historyDays}
      min={0}
      onchange={(history) => route.set({ history })}
    />
  </div>
  <div class="row fields">
    <SelectField
      label="Movement"
      value={rampHours > 0 ? 'ramp' : 'step'}
      options={[
        ['step', 'Step'],
        ['ramp', 'Ramp'],
      ]}
      onchange={(shape) => route.set({ ramp: shape === 'ramp' ? 6 : undefined })}
    />
    {#if rampHours > 0}<NumberField
        label="Reaches its size in (hours)"
        value={rampHours}
        min={0.1}
        max={24}
        onchange={(ramp) => route.set({ ramp })}
      />{/if}
    <NumberField label="Size per component" value={size} min={0.01} onchange={(value) => route.set({ size: value })} />
    <SelectField
      label="Unit"
      value={unit}
      options={[
        ['sigma', 'σ, the scatter of one epoch'],
        ['mm', 'Millimetres'],
      ]}
      onchange={(value) => route.set({ unit: value })}
    />
    <button class="primary" disabled={activity.busy || trouble !== undefined}>Evaluate</button>
  </div>
  {#if trouble}
    <p class="note warning">{trouble}</p>
  {:else if historyDays < LEARNING_DAYS}
    <p class="hint">
      With under {LEARNING_DAYS} days to learn from, the calibrated method is still cautious and misses more.
    </p>
  {/if}
  <Glossary more={TERMS} />
</form>
