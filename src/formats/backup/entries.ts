/** What a backup holds. Only the shape is checked, so that nothing which the app once stored is refused for its values. */
import * as v from 'valibot';
import { alarm, journalEntry } from './records/alarms';
import { attachment } from './records/attachment';
import { influence } from './records/influence';
import { imported, piece } from './records/positions';
import { chunk, raw } from './records/raw';
import { site } from './records/site';

export const entrySchema = v.variant('store', [
  v.object({ store: v.literal('sites'), record: site }),
  v.object({ store: v.literal('imports'), record: imported }),
  v.object({ store: v.literal('pieces'), record: piece }),
  v.object({ store: v.literal('alarms'), record: alarm }),
  v.object({ store: v.literal('recordings'), record: chunk }),
  v.object({ store: v.literal('journal'), record: journalEntry }),
  v.object({ store: v.literal('influences'), record: influence }),
  v.object({ store: v.literal('attachments'), record: attachment }),
  v.object({ store: v.literal('raw'), record: raw }),
]);

export type BackupEntry = v.InferOutput<typeof entrySchema>;
