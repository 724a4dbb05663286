<script lang="ts">
  import { toAxes } from '../../core/alarms/limits';
  import { floorTo, formatIso, parseIso } from '../../core/basics/time';
  import { COMPONENTS, type Triple } from '../../core/basics/triple';
  import { fixed, signed } from '../../core/basics/words';
  import type { Places } from '../../core/model/places';
  import type { Cell } from '../../formats/export/csv';
  import { ask } from '../../workers/monitor/pool';
  import { Query } from '../../app/page/query.svelte';
  import { route } from '../../app/page/route.svelte';
  import type { ShownRow } from '../../app/site/shownLights';
  import { siteClock } from '../../app/site/siteClock';
  import type { Results } from '../../app/site/siteMonitor.svelte';
  import { arrange } from '../parts/arrange';
  import { axisNames } from '../parts/axes';
  import type { ChartSpec, Painter } from '../parts/chart';
  import Chart from '../parts/Chart.svelte';
  import Figure from '../parts/Figure.svelte';
  import { rangeOf } from '../parts/paintLimits';
  import SelectField from '../parts/SelectField.svelte';
  import { colour } from '../parts/theme';
  import TimeField from '../parts/TimeField.svelte';
  import { chainageOf } from './chainage';
  import { MOST_LINES, listIn } from './choices';
  import Legend from './Legend.svelte';

  interface Props {
    results: Results;
    stations: ShownRow[];
    places: Places;
    /** With it, the components are along, across and up. */
    azimuthDeg: number | undefined;
  }

  const { results, stations: all, places, azimuthDeg }: Props = $props();

  /** With more stations, their dots would hide the lines. */
  const MOST_MARKED = 40;

  const { plan, overview } = $derived(results);
  const clock = $derived(siteClock());
  const found = $derived(arrange(all, route.get('find') ?? '', 'name'));
  const stations = $derived(found.length > 0 ? found : all);
  const chainage = $derived(
    chainageOf(
      places,
      stations.map(({ name }) => name),
      plan.site.settings.limits.azimuthDeg,
    ),
  );
  const dates = $derived(route.get('dates'));
  const timesMs = $derived.by(() => {
    const chosen = listIn(dates)?.flatMap((text) => parseIso(String(text)) ?? []);
    const { startMs, endMs, blockMs } = overview;
    const thirds = [2, 1, 0].map((back) => endMs - floorTo((back * (endMs - startMs)) / 3, blockMs));
    return chosen?.length ? chosen.slice(0, MOST_LINES) : [...new Set(thirds)];
  });
  // As text, so that the ticking of the rows' ages does not ask again.
  const request = $derived(
    JSON.stringify(
      chainage.stations.map(({ name }) => ({ name, carried: stations.find((row) => row.name === name)?.carried })),
    ),
  );
  const answer = new Query((signal) => {
    const question = [plan, JSON.parse(request), timesMs] as const;
    return ask((api) => api.levelsAt(...question), signal);
  });

  const levels = $derived(
    chainage.stations.map((_, s) =>
      timesMs.map((_, t): Triple => {
        const levelMm = answer.value?.[s]?.[t] ?? [NaN, NaN, NaN];
        return azimuthDeg === undefined ? levelMm : toAxes(levelMm, azimuthDeg);
      }),
    ),
  );
  const axes = $derived(axisNames(azimuthDeg !== undefined));
  const largest = $derived(COMPONENTS.map((c) => Math.max(...levels.flat().map((mm) => Math.abs(mm[c]) || 0))));
  const c = $derived(
    COMPONENTS.find((one) => String(one) === route.get('component')) ?? largest.indexOf(Math.max(...largest)),
  );

  const choose = (times: number[]): void => route.set({ dates: JSON.stringify(times.map(formatIso)) });

  /** Along the top. Those that moved most choose first, and one that finds no room is left out. */
  function paintNames({ context, x, box, scale }: Painter): void {
    Object.assign(context, { font: `${11 * scale}px system-ui, sans-serif`, textAlign: 'center', textBaseline: 'top' });
    context.fillStyle = colour('muted');
    const sized = chainage.stations.map((station, s) => ({
      ...station,
      mm: Math.max(...levels[s].map((mm) => Math.abs(mm[c]) || 0)),
    }));
    const taken: [left: number, right: number][] = [
      [-Infinity, box.left],
      [box.left + box.width, Infinity],
    ];
    for (const { name, at } of sized.sort((a, b) => b.mm - a.mm)) {
      const half = context.measureText(name).width / 2;
      if (taken.some(([left, right]) => x(at) + half > left && x(at) - half < right)) continue;
      context.fillText(name, x(at), box.top + 2 * scale);
      taken.push([x(at) - half - 8 * scale, x(at) + half + 8 * scale]);
    }
  }

  const spec = $derived.by((): ChartSpec => {
    const x = chainage.stations.map(({ at }) => at);
    const margin = 0.06 * (x[x.length - 1] - x[0]) || 1;
    const style = x.length > MOST_MARKED ? 'line' : 'marked';
    const lines = timesMs.map(
      (timeMs, t) => ({ label: clock.minute(timeMs), style, values: levels.map((of) => of[t][c]) }) as const,
    );
    return {
      x,
      lines,
      xLabel:
        chainage.azimuthDeg === undefined
          ? 'Stations by name, not to scale'
          : `Distance towards ${fixed(chainage.azimuthDeg, 0)}° (m)`,
      yLabel: `${axes[c]} (mm)`,
      xRange: [x[0] - margin, x[x.length - 1] + margin],
      yRange: rangeOf(
        lines.map(({ values }) => values),
        2,
      ),
      paintOver: paintNames,
      readout(at) {
        const s = x.reduce((best, own, i) => (Math.abs(own - at) < Math.abs(x[best] - at) ? i : best), 0);
        return [chainage.stations[s].name, ...lines.map(({ label, values }) => `${label}: ${signed(values[s])} mm`)];
      },
    };
  });

  const csv = (): Cell[][] => [
    [
      'station',
      chainage.azimuthDeg === undefined ? 'number' : 'distance_m',
      'time_gpst',
      ...axes.map((axis) => `${axis.toLowerCase()}_mm`),
    ],
    ...chainage.stations.flatMap(({ name, at }, s) =>
      timesMs.map((timeMs, t) => [
        name,
        Number(at.toFixed(2)),
        formatIso(timeMs),
        ...levels[s][t].map((mm) => Number(mm.toFixed(3))),
      ]),
    ),
  ];
</script>

<Figure
  title="Profile"
  reading="Every station’s displacement since its first reference, along the structure, as it stood in the hour before each date."
  {csv}
>
  <Legend names={spec.lines.map(({ label }) => label)} />
  {#if answer.error}<p class="note error">{answer.error}</p>{/if}
  <Chart {spec} height={300} legend={false} />
  {#if chainage.stations.length < stations.length}
    <p class="hint">Stations without a known place are left out: {stations.length - chainage.stations.length}.</p>
  {/if}
  <div class="row fields">
    <SelectField
      label="Component"
      value={c}
      options={axes.map((axis, i) => [i, axis] as const)}
      onchange={(component) => route.set({ component })}
    />
    <label class="field">
      {found.length > 0 ? 'Only names with' : 'No name has that, so all are drawn'}
      <input
        type="search"
        size="10"
        value={route.get('find') ?? ''}
        oninput={(event) => route.set({ find: event.currentTarget.value || undefined })}
      />
    </label>
    {#each timesMs as timeMs, t (t)}
      <TimeField label="Date {t + 1}" value={timeMs} onchange={(chosen) => choose(timesMs.with(t, chosen))} />
    {/each}
    <button class="small" disabled={timesMs.length >= MOST_LINES} onclick={() => choose([...timesMs, overview.endMs])}>
      Add a date
    </button>
    <button class="small" disabled={timesMs.length <= 1} onclick={() => choose(timesMs.slice(0, -1))}>
      Remove the last
    </button>
  </div>
</Figure>
