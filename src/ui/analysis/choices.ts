/** The view's choices live in its URL. Whatever cannot be read there falls back to its default. */
import type { Choices } from '../../core/analysis/study';
import type { TopicName } from '../../core/analysis/topics';
import { clamp } from '../../core/statistics/moments';
import { DAY_MS, floorTo, formatIso, parseIso, type Period } from '../../core/basics/time';
import { COMPONENTS, COMPONENT_NAMES } from '../../core/basics/triple';
import type { Overview } from '../../workers/monitor/overview';
import { stationRows } from '../parts/stationRows';
import { route } from '../../app/page/route.svelte';
import { TOPICS } from './topics';

export const MOST_SMOOTH_SECONDS = 3600;
const SMOOTH_SECONDS = 30;

export function chosenTopic(): TopicName {
  const name = route.get('topic') ?? '';
  return Object.hasOwn(TOPICS, name) ? (name as TopicName) : 'quality';
}

function chosenWindow(overview: Overview, span: Period): Period {
  const usualMs = { record: Infinity, day: DAY_MS, block: overview.blockMs }[TOPICS[chosenTopic()].span];
  const startMs = parseIso(route.get('from') ?? '') ?? span.startMs;
  const endMs = parseIso(route.get('to') ?? '') ?? Math.min(span.endMs, startMs + usualMs);
  // A mistyped year must not send the worker through centuries of empty days.
  const [firstMs, lastMs] = [floorTo(overview.startMs, DAY_MS), floorTo(overview.endMs - 1, DAY_MS) + DAY_MS];
  if (endMs <= firstMs || startMs >= lastMs) return { startMs, endMs };
  return { startMs: Math.max(firstMs, startMs), endMs: Math.min(lastMs, endMs) };
}

function chosenCases(names: string[]): Choices['cases'] {
  return (route.get('cases') ?? '').split('\n').flatMap((text) => {
    const [, days, station] = /^(-?\d{1,5}):(.*)$/.exec(text) ?? [];
    return names.includes(station) ? [{ station, daysLater: Number(days) }] : [];
  });
}

export function choicesIn(overview: Overview): Choices {
  const rows = stationRows(overview.rows);
  const row = rows.find(({ name }) => name === route.get('station')) ?? rows[0];
  const component = COMPONENTS.find((c) => COMPONENT_NAMES[c] === route.get('component'));
  const window = chosenWindow(overview, row.span);
  const usualPer = window.endMs - window.startMs > 2 * DAY_MS ? 'day' : 'hour';
  const smoothSeconds = Number(route.get('smooth') ?? SMOOTH_SECONDS);
  return {
    station: row.name,
    other: rows.find((each) => each !== row && each.name === route.get('other'))?.name ?? row.neighbour,
    window,
    components: component === undefined ? [...COMPONENTS] : [component],
    smoothSeconds: clamp(smoothSeconds || SMOOTH_SECONDS, 1, MOST_SMOOTH_SECONDS),
    per: (route.get('per') ?? usualPer) === 'hour' ? 'hour' : 'day',
    axis: route.get('axis') === 'frequency' ? 'frequency' : 'period',
    cases: chosenCases(rows.map(({ name }) => name)),
    shift: route.get('shift') !== 'no',
  };
}

export const chooseWindow = ({ startMs, endMs }: Period): void =>
  route.set({ from: formatIso(startMs), to: formatIso(endMs) });

export const chooseCases = (cases: Choices['cases']): void =>
  route.set({ cases: cases.map(({ station, daysLater }) => `${daysLater}:${station}`).join('\n') || undefined });
