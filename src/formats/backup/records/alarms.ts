import * as v from 'valibot';
import { ALARM_KINDS, EVENT_TYPES, type Alarm } from '../../../core/alarms/alarm';
import { number, text, three } from './fields';

const size = three(v.union([v.number(), v.nan()]));
const extent = v.looseObject({ value: size, s: size, axes: v.array(number) });

const event = v.looseObject({
  type: v.picklist(EVENT_TYPES),
  atMs: number,
  by: v.optional(text),
  comment: v.optional(text),
});

/** Version 1 has none of the optional fields but `acknowledged`. */
const entry = v.looseObject({
  id: text,
  kind: v.picklist(ALARM_KINDS),
  subject: text,
  onsetMs: number,
  confirmedMs: number,
  lastMs: number,
  sizeMm: v.nullable(size),
  nowMm: v.optional(size),
  nowReason: v.optional(text),
  extent: v.optional(extent),
  known: v.optional(extent),
  ended: v.optional(v.looseObject({ atMs: number })),
  state: v.optional(v.picklist(['standing', 'returned', 'history', 'withdrawn'])),
  life: v.optional(v.array(event)),
  reason: text,
  acknowledged: v.optional(v.looseObject({ atMs: number, comment: text })),
});

/** The store brings an entry of version 1 into today's form whenever it reads it. */
export const alarm = entry as unknown as v.GenericSchema<unknown, Alarm>;

export const journalEntry = v.looseObject({
  id: text,
  atMs: number,
  changes: v.array(text),
  by: v.optional(text),
  file: v.optional(text),
});
