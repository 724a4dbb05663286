import * as v from 'valibot';
import { ALARM_KINDS } from '../../../core/alarms/alarm';
import { number, text, three } from './fields';

export const alarm = v.looseObject({
  id: text,
  kind: v.picklist(ALARM_KINDS),
  subject: text,
  onsetMs: number,
  confirmedMs: number,
  lastMs: number,
  sizeMm: v.nullable(three(v.union([v.number(), v.nan()]))),
  reason: text,
  acknowledged: v.optional(v.looseObject({ atMs: number, comment: text })),
});

export const journalEntry = v.looseObject({ id: text });
