/** Keeps the log in step with the episodes that the verdicts give. */
import { groupBy } from '../basics/groups';
import { fromVerdicts, stands, topicOf, type Alarm, type Episode } from './alarm';
import { isUnsorted } from './firstLog';
import { hasGrown, raised, returned, told, withEvent, withdrawn } from './life';

export interface LogChanges {
  put: Alarm[];
  /** History that is no longer given and that nobody was ever told of or commented on. */
  forget: Alarm[];
}

/** Whether an entry and an episode are the same thing, perhaps a little earlier or later under other settings. */
function describes(entry: Alarm, episode: Episode): boolean {
  if (entry.limit !== episode.limit || entry.onsetMs >= episode.lastMs || episode.onsetMs >= entry.lastMs) return false;
  // Settings under which it had ended before it was last seen do not make it return: they withdraw it.
  const cutShort = episode.ended?.by === 'return' && episode.ended.atMs < entry.lastMs;
  return !cutShort || isUnsorted(entry) || entry.ended !== undefined;
}

/** Of several entries for one episode, the one that people have been working with carries on. */
const precedence = (a: Alarm, b: Alarm): number =>
  Number(stands(b)) - Number(stands(a)) ||
  Number(a.life.length === 0) - Number(b.life.length === 0) ||
  Number(a.state === 'withdrawn') - Number(b.state === 'withdrawn') ||
  Number(!a.acknowledged) - Number(!b.acknowledged) ||
  b.confirmedMs - a.confirmedMs;

function followed(entry: Alarm, episode: Episode, atMs: number): Alarm {
  let alarm: Alarm = { ...entry, ended: undefined, departure: undefined, ...episode, id: entry.id };
  const lastNews = entry.life.findLast(({ type }) => ['raised', 'worse', 'returned', 'accepted'].includes(type));
  const toldOver = lastNews?.type === 'returned' || lastNews?.type === 'accepted';
  if (entry.state === 'withdrawn') alarm = withEvent(alarm, { type: 'reinstated', atMs });
  if (episode.ended) {
    if (stands(entry) && !isUnsorted(entry)) return returned(alarm, atMs);
    return { ...alarm, state: toldOver ? 'returned' : 'history' };
  }
  if (!lastNews || toldOver || (lastNews.quiet && entry.state === 'history')) return told(alarm, 'raised', atMs);
  const { extent } = episode;
  // An entry of the first log was acknowledged for the one size that it showed.
  const shown = entry.acknowledged && entry.condition !== 'velocity' ? entry.sizeMm : undefined;
  const known = entry.known ?? (extent && { ...extent, value: shown ?? extent.value });
  alarm = { ...alarm, state: 'standing', known };
  return known && extent && hasGrown(known, extent) ? told(alarm, 'worse', atMs) : alarm;
}

const FOLLOWED = ['state', 'onsetMs', 'confirmedMs', 'lastMs', 'reason', 'nowReason'] as const;

const differ = (a: Alarm, b: Alarm): boolean =>
  FOLLOWED.some((key) => a[key] !== b[key]) || a.life.length !== b.life.length || a.ended?.atMs !== b.ended?.atMs;

/** `found` holds every episode of the site, each subject's in the order of time. `atMs` is now. */
export function reconcileLog(log: readonly Alarm[], found: readonly Episode[], atMs: number): LogChanges {
  const unmatched = groupBy(
    log.filter(fromVerdicts).sort((a, b) => a.lastMs - b.lastMs),
    topicOf,
  );
  const ids = new Set(log.map(({ id }) => id));
  const put: Alarm[] = [];
  // The latest first: an episode that stands has the first claim on an entry, and the search stays at the list's end.
  for (const episode of found.toReversed()) {
    const entries = unmatched.get(topicOf(episode)) ?? [];
    const first = entries.findLastIndex(({ lastMs }) => lastMs <= episode.onsetMs) + 1;
    const [entry] = entries
      .slice(first)
      .filter((candidate) => describes(candidate, episode))
      .sort(precedence);
    if (entry) {
      entries.splice(entries.indexOf(entry, first), 1);
      const alarm = followed(entry, episode, atMs);
      if (differ(entry, alarm)) put.push(alarm);
      continue;
    }
    let { id } = episode;
    for (let copy = 2; ids.has(id); copy++) id = `${episode.id} (${copy})`;
    ids.add(id);
    put.push(episode.ended ? { ...episode, id, state: 'history', life: [] } : raised({ ...episode, id }, atMs));
  }
  const gone = [...unmatched.values()].flat().filter(({ state }) => state !== 'withdrawn');
  return {
    put: [...put, ...gone.filter(({ life }) => life.length > 0).map((entry) => withdrawn(entry, atMs))],
    forget: gone.filter(({ life }) => life.length === 0),
  };
}
