/**
 * GPS sends its week in ten bits. A receiver takes the 1,024 weeks after its firmware's date for granted, and then
 * falls back by 19.6 years.
 */
import { DAY_MS, WEEK_MS } from '../../core/basics/time';
import { statedTimeOf } from './clock';
import { decode, payloadOf, ubxFrame, viewOf } from './codec';
import type { Frame } from './framer';
import { NAV_PVT, NAV_SOL, NAV_TIMEGPS, RXM_RAW, RXM_RAWX } from './messages';

const ERA_WEEKS = 1024;
const ERA_MS = ERA_WEEKS * WEEK_MS;
/** Wider forgives a worse computer clock; narrower keeps more old logs that are replayed at their own date. */
const MATCH_MS = 30 * DAY_MS;

const WEEK_OFFSETS = new Map(
  [RXM_RAW, RXM_RAWX, NAV_SOL, NAV_TIMEGPS].map(({ type, fields }) => [type, fields.week[1]]),
);

/** How many times 1,024 weeks a time lies before `nowMs`; 0 unless that explains it closely. */
function erasBehind(timeMs: number, nowMs: number): number {
  const eras = Math.round((nowMs - timeMs) / ERA_MS);
  return eras > 0 && Math.abs(timeMs + eras * ERA_MS - nowMs) < MATCH_MS ? eras : 0;
}

/** The frame with its week or date put right, if it was sent at about `nowMs`; else the same frame. */
export function withRightWeek(frame: Frame, nowMs: number): Frame {
  const statedMs = frame.protocol === 'ubx' ? statedTimeOf(frame) : undefined;
  const eras = statedMs === undefined ? 0 : erasBehind(statedMs, nowMs);
  if (eras === 0) return frame;
  const payload = payloadOf({ ...frame, bytes: Uint8Array.from(frame.bytes) });
  const view = viewOf(payload);
  const weekAt = WEEK_OFFSETS.get(frame.type);
  if (weekAt !== undefined) view.setUint16(weekAt, view.getUint16(weekAt, true) + eras * ERA_WEEKS, true);
  const pvt = decode(NAV_PVT, frame);
  if (pvt) {
    const date = new Date(Date.UTC(pvt.year, pvt.month - 1, pvt.day) + eras * ERA_MS);
    view.setUint16(NAV_PVT.fields.year[1], date.getUTCFullYear(), true);
    view.setUint8(NAV_PVT.fields.month[1], date.getUTCMonth() + 1);
    view.setUint8(NAV_PVT.fields.day[1], date.getUTCDate());
  }
  return { ...frame, bytes: ubxFrame(frame.type, payload) };
}
