/** A draft of a site's settings: how it is laid over the site, and what it would do to the log. */
import type { Site } from '../model/site';
import { isOpen, stands, type Alarm, type Episode } from './alarm';
import { limitsFault } from './limits';
import { reconcileLog } from './log';
import { worstFirst } from './shelves';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Whatever the order of the fields, and whether one that is not set is there or not. */
export function same(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => same(item, b[i]));
  if (isRecord(a) && isRecord(b)) return Object.keys({ ...a, ...b }).every((key) => same(a[key], b[key]));
  return Object.is(a, b);
}

const isNamedList = (value: unknown): value is { name: string }[] =>
  Array.isArray(value) && value.every((item) => isRecord(item) && typeof item.name === 'string');

/** `current` with what `edited` changed in `base`. Files, receivers and other tabs go on changing a site under a draft. */
export function overlaid<T>(base: T, edited: T, current: T): T {
  if (same(base, edited)) return current;
  if (isNamedList(base) && isNamedList(edited) && isNamedList(current)) {
    const byName = (list: { name: string }[]): object =>
      Object.fromEntries(list.map((item) => [`_${item.name}`, item]));
    return Object.values(overlaid(byName(base), byName(edited), byName(current))) as T;
  }
  // What has gone meanwhile, such as a station under its old name, does not come back.
  if (isRecord(base) && 'name' in base && current === undefined) return current;
  if (!isRecord(base) || !isRecord(edited) || !isRecord(current)) return edited;
  const entries = Object.keys({ ...current, ...edited }).map((key) => [
    key,
    overlaid(base[key], edited[key], current[key]),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as T;
}

/** Why a draft cannot be applied. Limits that it leaves alone are not held against it. */
export function draftFault(site: Site, draft: Site): string | undefined {
  const all = ({ settings, stations, differences = [] }: Site): Pick<Site['stations'][number], 'name' | 'limits'>[] => [
    { name: '', limits: settings.limits },
    ...stations,
    ...differences,
  ];
  const before = all(site);
  for (const { name, limits } of all(draft)) {
    const fault = limits && limitsFault(limits);
    if (fault && !same(limits, before.find((old) => old.name === name)?.limits))
      return name ? `${name}: ${fault}` : fault;
  }
  return undefined;
}

export interface Forecast {
  /** Alarms and warnings that would be raised, or would ask again. */
  raised: Alarm[];
  /** Those that stand now, and would not. */
  ended: Alarm[];
  /** How many episodes the settings find in the past. */
  past: number;
  /** How many alarms would be open. */
  open: number;
}

export function forecastOf(log: readonly Alarm[], found: readonly Episode[], atMs: number): Forecast {
  const before = new Map(log.map((alarm) => [alarm.id, alarm]));
  const { put } = reconcileLog(log, found, atMs);
  const held = (test: (alarm: Alarm) => boolean, { id }: Alarm): boolean =>
    before.has(id) && test(before.get(id) as Alarm);
  const after = new Map([...before, ...put.map((alarm) => [alarm.id, alarm] as const)]);
  return {
    raised: put
      .filter((alarm) => (isOpen(alarm) ? !held(isOpen, alarm) : stands(alarm) && !held(stands, alarm)))
      .sort(worstFirst),
    ended: put.filter((alarm) => !stands(alarm) && held(stands, alarm)).map(({ id }) => before.get(id) as Alarm),
    past: found.filter(({ ended }) => ended).length,
    open: [...after.values()].filter(isOpen).length,
  };
}
