/** The report's tables of quality, gaps, interventions, references and limits. */
import { AXIS_NAMES } from '../../core/alarms/limits';
import { lengthMs } from '../../core/analysis/stretch';
import type { Intervention, LimitRow, Site } from '../../core/model/site';
import { sum } from '../../core/statistics/moments';
import { formatMinute, overlaps, type Period } from '../../core/basics/time';
import type { Overview } from '../../workers/monitor/overview';
import type { ReportRow } from '../../workers/monitor/report';
import { fixed, whole } from '../../core/basics/words';
import { stationRows } from '../parts/stationRows';
import type { Table } from '../parts/table';
import { durationText, namesText, periodText } from './words';

const texts = (...labels: string[]): Table['columns'] => labels.map((label) => ({ label }));
const numbers = (digits: number, ...labels: string[]): Table['columns'] => labels.map((label) => ({ label, digits }));

/** Rounds down, so that 100 % means all. */
const percent = (share: number): number => Math.floor(1000 * share + 1e-9) / 10;

export const qualityTable = (rows: ReportRow[]): Table => ({
  columns: [
    ...texts('Point'),
    ...numbers(0, 'Epochs used'),
    ...numbers(1, 'Fixed (%)', 'Blocks tested (%)'),
    ...numbers(0, 'Green blocks', 'Amber blocks', 'Red blocks', 'Gaps', 'Longest gap', 'Accuracy E / N / U (mm)'),
  ],
  rows: rows.map(({ name, epochs, fixedShare, lights, gaps, accuracyMm }) => [
    name,
    whole(epochs),
    percent(fixedShare),
    percent(1 - lights.grey / sum(Object.values(lights))),
    ...[lights.green, lights.amber, lights.red, gaps.length].map(whole),
    gaps.length > 0 ? durationText(gaps.reduce((most, gap) => Math.max(most, lengthMs(gap)), 0)) : null,
    accuracyMm.map((value) => fixed(value)).join(' / '),
  ]),
});

/** The longest `most` gaps, in order of time. One that several stations share is listed once. */
export function gapsTable(rows: ReportRow[], most: number): Table & { total: number } {
  const stations = stationRows(rows);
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
        periodText(gap),
        durationText(lengthMs(gap)),
        names.length > 1 && names.length === stations.length ? 'All' : namesText(names),
      ]),
  };
}

export function interventionsTable({ rebases, maintenance }: Site, period: Period): Table {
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
          formatMinute(rebase.timeMs),
          `New reference after ${rebase.cause === 'antenna' ? 'an antenna change' : 'a movement'}`,
          rebase,
        ),
      ),
    ...maintenance.filter((work) => overlaps(work, period)).map((work) => row(periodText(work), 'Maintenance', work)),
  ];
  return {
    columns: texts('When', 'What', 'Stations', 'Comment'),
    rows: rows.sort(([a], [b]) => String(a).localeCompare(String(b))),
  };
}

/** The reference periods that hold at some time in the period, each with its stations. */
export function referenceLines({ rows }: Overview, period: Period): string[] {
  const names = new Map<string, string[]>();
  for (const { name, references } of rows) {
    references.forEach((reference, i) => {
      const holds = { startMs: reference.fromMs, endMs: references[i + 1]?.fromMs ?? Infinity };
      if (!overlaps(holds, period)) return;
      const text = `${periodText(reference.period)}${reference.substituted ? ' (the chosen period holds no data)' : ''}`;
      names.set(text, [...(names.get(text) ?? []), name]);
    });
  }
  return [...names].map(([text, stations]) => `${text}: ${namesText(stations)}`).sort();
}

export function limitsTable({ settings, stations }: Site): Table {
  const slashed = (row: LimitRow): string => row.map((limit) => limit ?? '–').join(' / ');
  const own = stations.flatMap(({ name, limits }) => (limits ? [{ name, limits }] : []));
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
