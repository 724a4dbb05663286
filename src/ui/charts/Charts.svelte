<script lang="ts">
  import { isExpected } from '../../core/alarms/reasons';
  import type { Period } from '../../core/basics/time';
  import { triple } from '../../core/basics/triple';
  import { namesText } from '../../core/basics/words';
  import { ask } from '../../workers/monitor/pool';
  import type { Wanted } from '../../workers/monitor/reportRow';
  import { Query } from '../../app/page/query.svelte';
  import { route } from '../../app/page/route.svelte';
  import { shownRows } from '../../app/site/shownLights';
  import { siteClock } from '../../app/site/siteClock';
  import type { Results } from '../../app/site/siteMonitor.svelte';
  import { arrange } from '../parts/arrange';
  import { AXES, axisNames, limitLines } from '../parts/axes';
  import { namedOptions, optionsOf } from '../parts/options';
  import { sitePlaces } from '../parts/plan/planMarks';
  import { kindOf, quietMs } from '../parts/rowWords';
  import SelectField from '../parts/SelectField.svelte';
  import { zoomWindow } from '../parts/zoomWindow';
  import { MOST_LINES, QUANTITIES, listIn, type Curve } from './choices';
  import Differences from './Differences.svelte';
  import OverTime from './OverTime.svelte';
  import Profile from './Profile.svelte';
  import Track from './Track.svelte';

  const { results }: { results: Results } = $props();

  interface Request {
    period: Period;
    azimuthDeg?: number;
    wanted: (Wanted & { quietMs: number })[];
  }

  const [FIRST_LINES, LEAST_BLOCKS] = [3, 4];

  const { plan, overview } = $derived(results);
  const rows = $derived(shownRows(results.latest));
  const stations = $derived(rows.filter(({ about }) => kindOf(about) === 'Station'));
  const places = $derived(sitePlaces(plan.site, overview));
  const chosen = $derived.by(() => {
    const named = [...new Set(listIn(route.get('names')))].flatMap(
      (name) => rows.find((row) => row.name === name) ?? [],
    );
    return named.length > 0 ? named.slice(0, MOST_LINES) : arrange(stations, '', 'worst').slice(0, FIRST_LINES);
  });
  const names = $derived(chosen.map(({ name }) => name));

  /** Limits are drawn, and axes turned by them, only where all the lines have the same. */
  const shared = $derived(new Set(chosen.map(({ about }) => JSON.stringify(about.limits))).size === 1);
  const limits = $derived(shared ? chosen[0].about.limits : plan.site.settings.limits);
  const turned = $derived((route.get('axes') ?? (limits.azimuthDeg === 0 ? 'compass' : 'turned')) === 'turned');
  const quantities = $derived(
    optionsOf(QUANTITIES).filter(
      ([one]) =>
        one === 'displacement' ||
        rows.some(({ carried, seen }) => (one === 'total' ? carried.length > 0 : seen && isExpected(seen))),
    ),
  );
  const quantity = $derived(quantities.find(([one]) => one === route.get('show'))?.[0] ?? 'displacement');
  const restarted = $derived(
    chosen.flatMap(({ name, carried }) => (quantity !== 'total' && carried.length > 0 ? name : [])),
  );
  const shortestMs = $derived(LEAST_BLOCKS * overview.blockMs);
  const { period, zoom } = $derived(zoomWindow(overview, shortestMs));

  // As text, so that nothing is asked again unless it differs.
  const request = $derived(
    JSON.stringify({
      period,
      azimuthDeg: turned ? limits.azimuthDeg : undefined,
      wanted: chosen.map(({ name, carried, about }) => ({ name, carried, quietMs: quietMs(about) })),
    }),
  );
  const answer = new Query((signal) => {
    const [asked, { period, azimuthDeg, wanted }] = [plan, JSON.parse(request) as Request];
    return ask(async (api) => {
      const curves = async (turn?: number): Promise<Curve[]> =>
        (
          await api.curvesOf(
            asked,
            wanted.map((one) => ({ ...one, azimuthDeg: turn })),
            period,
          )
        ).map((buckets, i) => ({ ...wanted[i], buckets }));
      const plain = await curves();
      return { period, plain, drawn: azimuthDeg === undefined ? plain : await curves(azimuthDeg) };
    }, signal);
  });

  const choose = (list: string[]): void => route.set({ names: JSON.stringify(list) });
</script>

<section class="card" aria-label="What to chart">
  <div class="row fields">
    {#each names as name (name)}
      <button
        aria-label="Remove {name}"
        disabled={names.length === 1}
        onclick={() => choose(names.filter((other) => other !== name))}
      >
        {name} ×
      </button>
    {/each}
    {#key names.join()}
      <SelectField
        bare
        label="Add a station"
        value=""
        disabled={names.length >= Math.min(MOST_LINES, rows.length)}
        options={[
          ['', 'Add a station…'],
          ...namedOptions(rows.flatMap(({ name }) => (names.includes(name) ? [] : name))),
        ]}
        onchange={(name) => choose([...names, name])}
      />
    {/key}
    <SelectField
      bare
      label="Axes"
      value={turned ? 'turned' : 'compass'}
      options={optionsOf(AXES)}
      onchange={(axes) => route.set({ axes })}
    />
    {#if quantities.length > 1}
      <SelectField bare label="Show" value={quantity} options={quantities} onchange={(show) => route.set({ show })} />
    {/if}
  </div>
  {#if turned || !shared || restarted.length > 0}
    <p class="hint">
      {#if restarted.length > 0}<strong>
          Counted from zero again after a new reference: {namesText(restarted)}.
        </strong>{/if}
      {#if turned}Along points to {limits.azimuthDeg}° from north, and across 90° to its right.{/if}
      {#if !shared}These stations have different limits, so none is drawn.{/if}
    </p>
  {/if}
</section>
{#if answer.error}<p class="note error" role="alert">{answer.error}</p>{/if}
{#if answer.value}
  {@const common = { period: answer.value.period, quantity, clock: siteClock() }}
  <OverTime
    comparison={{ ...common, curves: answer.value.drawn }}
    axes={axisNames(turned)}
    limits={shared && quantity === 'displacement' ? limitLines(limits, turned) : triple(() => [])}
    span={overview}
    {shortestMs}
    onzoom={zoom}
  />
  <div class="columns">
    <Track
      comparison={{ ...common, curves: answer.value.plain, quantity: quantity === 'departure' ? quantity : 'total' }}
    />
    {#if stations.length > 1}<Profile
        {results}
        {stations}
        {places}
        azimuthDeg={turned ? limits.azimuthDeg : undefined}
      />{/if}
  </div>
{/if}
<Differences site={plan.site} {rows} stations={stations.map(({ name }) => name)} {places} />
