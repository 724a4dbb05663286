/** What can happen to an entry of the log. Each function returns the changed entry. */
import { dot, norm, triple } from '../basics/triple';
import { clamp } from '../statistics/moments';
import type { Alarm, AlarmEvent, Episode, Extent } from './alarm';

/** An alarm asks again after growing by this share. Less would nag during creep; more would let it grow unseen. */
const GROWTH_SHARE = 0.25;
/**
 * It must also grow by so many s: the way that it went before, or any way, which noise manages more easily. Both are
 * tested on every block for as long as it stands, so lower values would cry wolf.
 */
const FURTHER_Z = 4;
const ANY_WAY_Z = 5;
/** Where the noise is not known yet, the share alone decides. */
const LEAST_S = 1e-6;

export const withEvent = (alarm: Alarm, event: AlarmEvent): Alarm => ({ ...alarm, life: [...alarm.life, event] });

/** Whether it has gone clearly further, or another way. Going back towards zero is no growth. */
export function hasGrown(known: Extent, { value, s, axes }: Extent): boolean {
  if (axes.some((axis) => !known.axes.includes(axis))) return true;
  // A velocity is unknown just after a gap.
  const from = triple((c) => known.value[c] || 0);
  const size = norm(from);
  const along = dot(value, from) / size ** 2 || 0;
  const beyond = triple((c) => value[c] - clamp(along, 0, 1) * from[c]);
  // In units of s, so that a precise component is not drowned by a noisy one.
  const [change, way] = [beyond, from].map((vector) => triple((c) => vector[c] / (s[c] || LEAST_S)));
  const clear = dot(change, way) > FURTHER_Z * norm(way) || norm(change) > ANY_WAY_Z;
  return clear && norm(beyond) > GROWTH_SHARE * size;
}

/** Tells people of it, and asks to be acknowledged anew. */
export function told(alarm: Alarm, type: 'raised' | 'worse', atMs: number): Alarm {
  const { lastMs, nowMm, sizeMm, nowReason, reason, extent } = alarm;
  const event = { type, atMs, dataMs: lastMs, sizeMm: nowMm ?? sizeMm, reason: nowReason ?? reason };
  return withEvent({ ...alarm, state: 'standing', acknowledged: undefined, known: extent }, event);
}

export const raised = (episode: Episode, atMs: number): Alarm =>
  told({ ...episode, state: 'standing', life: [] }, 'raised', atMs);

export function returned(alarm: Alarm, atMs: number): Alarm {
  const { ended = { atMs, by: 'return' } } = alarm;
  const type = ended.by === 'reference' ? 'accepted' : 'returned';
  return withEvent({ ...alarm, state: 'returned', ended }, { type, atMs, dataMs: ended.atMs });
}

export const withdrawn = (alarm: Alarm, atMs: number): Alarm =>
  withEvent({ ...alarm, state: 'withdrawn' }, { type: 'withdrawn', atMs });

export function acknowledged(alarm: Alarm, note: NonNullable<Alarm['acknowledged']>): Alarm {
  // A system alarm without a condition tells of something that happened once, so nothing else would ever end it.
  const once = alarm.kind === 'system' && !alarm.condition && alarm.state === 'standing';
  const { extent, known: before } = alarm;
  // An axis that hovers at its limit is no news each time that it passes.
  const known = extent && { ...extent, axes: [...new Set([...extent.axes, ...(before?.axes ?? [])])] };
  return withEvent(
    { ...alarm, acknowledged: note, known, state: once ? 'returned' : alarm.state },
    { type: 'acknowledged', ...note, sizeMm: alarm.nowMm },
  );
}
