/** The lights as the page shows them now: silence and old data are not green, whatever the last verdict. */
import { DAY_MS, HOUR_MS } from '../../core/basics/time';
import type { TimedVerdict } from '../../core/engine/timed';
import { worstLight, type Light } from '../../core/model/light';
import { roversOf } from '../../core/model/stations';
import { carriedBy, type Carried } from '../../core/model/total';
import { lightOf } from '../../core/model/verdict';
import type { OverviewRow } from '../../workers/monitor/overview';
import type { Snapshot, SnapshotRow } from '../../workers/monitor/snapshot';
import { interruptions } from '../importing/interruptions.svelte';
import { tickingNow } from '../page/now';
import { unplacedIn } from '../solving/unplaced';
import { app } from './app.svelte';
import type { Results } from './siteMonitor.svelte';

type Judged = { results?: Results } | undefined;

/** Files arrive some time after their last epoch. Data is old once that, too, has had time to happen. */
const DELIVERY_MS = 2 * HOUR_MS;
/** A source that is being watched has its own alarm for silence, and may deliver once a day. */
const WATCHED_DELIVERY_MS = 2 * DAY_MS;

/** A station, point or difference as it is to be shown. */
export interface ShownRow extends SnapshotRow {
  about: OverviewRow;
  carried: Carried;
  light: Light;
  /** Its last tested block, which for a grey row may lie far back. */
  seen: TimedVerdict | undefined;
  /** The light that it has in a headline: red, too, where it is grey now and was red when last seen. */
  concern: Light;
  /** Its source has stopped while we watched. */
  silent: boolean;
  /** The age of its light, where that rests on earlier data: a sleeping receiver's, or an old file's. */
  ageMs?: number;
}

function silentRows({ plan: { site }, overview }: Results): Set<string> {
  if (!app.live.feeds(site.id)) return new Set();
  const silent = new Set(
    roversOf(site).flatMap(({ name, station }) => (app.live.isSilent(site.id, station.name) ? name : [])),
  );
  for (const { name, members, difference } of overview.rows) {
    if (members.length > 0 && members.every((member) => silent.has(member))) silent.add(name);
    if (difference && (silent.has(difference.from) || silent.has(difference.to))) silent.add(name);
  }
  return silent;
}

function isOld({ plan: { site } }: Results, { lastSeenMs, patienceMs }: OverviewRow): boolean {
  const deliveryMs = app.live.feeds(site.id) ? WATCHED_DELIVERY_MS : DELIVERY_MS;
  return !site.simulated && tickingNow() - lastSeenMs > patienceMs + deliveryMs;
}

/** The age of a site's newest data, if all of it is old. */
export function dataAgeMs(monitor: Judged = app.monitor): number | undefined {
  const results = monitor?.results;
  if (!results?.overview.rows.every((row) => isOld(results, row))) return undefined;
  return tickingNow() - Math.max(...results.overview.rows.map(({ lastSeenMs }) => lastSeenMs));
}

/** In the overview's order. A site whose data is all old keeps the lights that it ended on, each with its age. */
export function shownRows(snapshot: Snapshot, monitor: Judged = app.monitor): ShownRow[] {
  const results = monitor?.results;
  if (!results) return [];
  const latest = snapshot === results.latest;
  const silentNames = latest ? silentRows(results) : new Set<string>();
  const allOld = dataAgeMs(monitor) !== undefined;
  const rows = new Map(snapshot.rows.map((row) => [row.name, row]));
  return results.overview.rows.flatMap((about) => {
    const row = rows.get(about.name);
    if (!row) return [];
    const [silent, old] = [silentNames.has(row.name), latest && isOld(results, about)];
    const light = worstLight([lightOf(row.verdict), silent || (old && !allOld) ? 'grey' : 'green']);
    const seen = lightOf(row.verdict) === 'grey' ? row.lastTested : row.verdict;
    const nowMs = latest && !results.plan.site.simulated ? tickingNow() : snapshot.timeMs;
    const seenMs = seen && Math.min(seen.endMs, about.lastSeenMs);
    const aged = old || silent || row.held || light === 'grey' || (latest && nowMs - about.lastSeenMs > DELIVERY_MS);
    const ageMs = aged && seenMs !== undefined && nowMs > seenMs ? nowMs - seenMs : undefined;
    const concern = seen && lightOf(seen) === 'red' ? 'red' : light;
    return [{ ...row, about, carried: carriedBy(about), light, seen, concern, silent, ageMs }];
  });
}

export const rowLight = (snapshot: Snapshot, row: SnapshotRow, monitor: Judged = app.monitor): Light =>
  shownRows(snapshot, monitor).find(({ name }) => name === row.name)?.light ?? 'grey';

/** Not green while the data is old, a rover has no position, or files of an interrupted import are missing. */
export function siteLight(snapshot: Snapshot, monitor: Judged = app.monitor): Light {
  const results = monitor?.results;
  const lacking = snapshot === results?.latest && (dataAgeMs(monitor) !== undefined || unplacedIn(results).length > 0);
  const unknown = lacking || (results && interruptions.of(results.plan.site.id).length > 0);
  return worstLight([...shownRows(snapshot, monitor).map(({ concern }) => concern), unknown ? 'grey' : 'green']);
}
