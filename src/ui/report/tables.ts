/** The report's tables of change, quality, gaps, interventions, references and limits. */
import { AXIS_NAMES } from '../../core/alarms/limits';
import { lengthMs } from '../../core/analysis/stretch';
import type { Clock } from '../../core/basics/clock';
import { overlaps, type Period } from '../../core/basics/time';
import { COMPONENTS, norm } from '../../core/basics/triple';
import { fixed, namesText, signed, spanText, whole } from '../../core/basics/words';
import type { Intervention, LimitRow, Site } from '../../core/model/site';
import type { Overview } from '../../workers/monitor/overview';
import { tableAxes } from '../parts/pointsTable';
import { kindOf } from '../parts/rowWords';
import { tableOf, type Table } from '../parts/table';
import type { Entry } from './entries';

import { durationText } from './words';

const texts = (...labels: string[]): Table['columns'] => labels.map((label) => ({ label }));
const numbers = (digits: number, ...labels: string[]): Table['columns'] => labels.map((label) => ({ label, digits }));

/** Rounds down, so that 100 % means all. */
const percent = (share: number): number => Math.floor(1000 * share + 1e-9) / 10;

export function changeTable(site: Site, entries: Entry[], clock: Clock): Table {
  const axes = tableAxes(site);
  return tableOf(entries, [
    { label: 'Point', cell: ({ name }) => name },
    ...COMPONENTS.map((c) => ({
      label: `${axes.names[c]} (mm)`,
      digits: 1,
      cell: ({ summary: { change } }: Entry) => (change ? signed(axes.of(change.sizeMm)[c]) : null),
    })),
    { label: 'In all (mm)', digits: 1, cell: ({ summary: { change } }) => (change ? norm(change.sizeMm) : null) },
    { label: 'Over', cell: ({ summary: { change } }) => (change ? clock.period(change) : null) },
  ]);
}

export const qualityTable = (entries: Entry[]): Table => ({
  columns: [
    ...texts('Point'),
    ...numbers(0, 'Epochs used'),
    ...numbers(1, 'Fixed (%)', 'Time tested (%)'),
    ...numbers(0, 'Green blocks', 'Amber blocks', 'Red blocks', 'Gaps', 'Longest gap', 'Accuracy E / N / U (mm)'),
    ...texts('Block'),
  ],
  rows: entries.map(({ name, about, gaps, testedShare, summary: { epochs, fixedShare, lights, accuracyMm } }) => [
    name,
    whole(epochs),
    about.ppp ? 'PPP' : percent(fixedShare),
    percent(testedShare),
    ...[lights.green, lights.amber, lights.red, gaps.length].map(whole),
    gaps.length > 0 ? durationText(gaps.reduce((most, gap) => Math.max(most, lengthMs(gap)), 0)) : null,
    accuracyMm.map((value) => fixed(value)).join(' / '),
    spanText(about.blockMs).replace(/ minutes?/, ' min'),
  ]),
});

/** The longest `most` gaps, in order of time. One that several stations share is listed once. */
export function gapsTable(entries: Entry[], most: number, clock: Clock): Table & { total: number } {
  const stations = entries.filter(({ about }) => kindOf(about) === 'Station');
  const shared = new Map<string, Period & { names: string[] }>();
  for (const { name, gaps } of stations) {
    for (const gap of gaps) {
      const key = `${gap.startMs} ${gap.endMs}`;
      shared.set(key, { ...gap, names: [...(shared.get(key)?.names ?? []), name] });
    }
  }
  const longest = [...shared.values()].sort((a, b) => lengthMs(b) - lengthMs(a)).slice(0, most);
  return {
    total: shared.size,
    columns: texts('Gap', 'Length', 'Stations'),
    rows: longest
      .sort((a, b) => a.startMs - b.startMs)
      .map(({ names, ...gap }) => [
        clock.period(gap),
        durationText(lengthMs(gap)),
        names.length > 1 && names.length === stations.length ? 'All' : namesText(names),
      ]),
  };
}

export function interventionsTable({ rebases, maintenance }: Site, period: Period, clock: Clock): Table {
  const row = (when: string, what: string, { stations, comment }: Intervention): Table['rows'][number] => [
    when,
    what,
    stations.join(', ') || 'All',
    comment || null,
  ];
  const rows = [
    ...rebases
      .filter(({ timeMs }) => timeMs >= period.startMs && timeMs < period.endMs)
      .map((rebase) =>
        row(
          clock.minute(rebase.timeMs),
          `New reference after ${rebase.cause === 'antenna' ? 'an antenna change' : 'a movement'}`,
          rebase,
        ),
      ),
    ...maintenance.filter((work) => overlaps(work, period)).map((work) => row(clock.period(work), 'Maintenance', work)),
  ];
  return {
    columns: texts('When', 'What', 'Stations', 'Comment'),
    rows: rows.sort(([a], [b]) => String(a).localeCompare(String(b))),
  };
}

/** The reference periods that hold at some time in the period, each with its stations. */
export function referenceLines({ rows }: Overview, period: Period, clock: Clock): string[] {
  const names = new Map<string, string[]>();
  for (const { name, references } of rows) {
    references.forEach((reference, i) => {
      const holds = { startMs: reference.fromMs, endMs: references[i + 1]?.fromMs ?? Infinity };
      if (!overlaps(holds, period)) return;
      const text = `${clock.period(reference.period)}${reference.substituted ? ' (the chosen period holds no data)' : ''}`;
      names.set(text, [...(names.get(text) ?? []), name]);
    });
  }
  return [...names].map(([text, stations]) => `${text}: ${namesText(stations)}`).sort();
}

export function limitsTable({ settings, stations, differences = [] }: Site): Table {
  const slashed = (row: LimitRow): string => row.map((limit) => limit ?? '–').join(' / ');
  const own = [...stations, ...differences].flatMap(({ name, limits }) => (limits ? [{ name, limits }] : []));
  const all = [{ name: own.length > 0 ? 'All others' : 'All stations', limits: settings.limits }, ...own];
  const rows = all.map(({ name, limits: { azimuthDeg, warningMm, alarmMm, warningMmPerDay, alarmMmPerDay } }) => [
    name,
    `${azimuthDeg}°`,
    ...[warningMm, alarmMm, warningMmPerDay, alarmMmPerDay].map(slashed),
  ]);
  return {
    columns: [
      ...texts(`Limits, ${AXIS_NAMES.join(' / ').toLowerCase()}`),
      ...numbers(0, 'Along points to', 'Warning (mm)', 'Alarm (mm)', 'Warning (mm/day)', 'Alarm (mm/day)'),
    ],
    rows: rows.some((row) => /\d/.test(row.slice(2).join())) ? rows : [],
  };
}
