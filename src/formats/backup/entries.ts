/** What a backup holds. Only the shape is checked, so that nothing which the app once stored is refused for its values. */
import * as v from 'valibot';
import { METHOD_NAMES, RULE_NAMES, isBlockLength } from '../../core/model/site';

const number = v.pipe(v.number(), v.finite());
const text = v.string();
const texts = v.array(text);
const three = <Item extends v.GenericSchema>(item: Item): v.TupleSchema<[Item, Item, Item], undefined> =>
  v.tuple([item, item, item]);
const period = { startMs: number, endMs: number };
const ends = { from: v.nullable(text), to: text };
const intervention = { stations: texts, comment: text };
const row = three(v.nullable(number));

const limits = v.looseObject({
  azimuthDeg: number,
  warningMm: row,
  alarmMm: row,
  warningMmPerDay: row,
  alarmMmPerDay: row,
});

const site = v.looseObject({
  name: text,
  simulated: v.boolean(),
  settings: v.looseObject({
    method: v.picklist(METHOD_NAMES),
    blockSeconds: v.pipe(number, v.check(isBlockLength)),
    alpha: number,
    searchStepSeconds: number,
    rule: v.picklist(RULE_NAMES),
    reference: v.nullable(v.object(period)),
    cleaning: v.picklist(['running', 'none']),
    template: v.boolean(),
    velocityHours: number,
    limits,
  }),
  stations: v.array(v.looseObject({ name: text, limits: v.optional(limits) })),
  baselines: v.array(
    v.looseObject({
      ...ends,
      id: text,
      frame: v.object({ kind: v.picklist(['local', 'grid', 'earth']), origin: three(number) }),
    }),
  ),
  rebases: v.array(v.looseObject({ ...intervention, timeMs: number, cause: v.picklist(['movement', 'antenna']) })),
  maintenance: v.array(v.looseObject({ ...intervention, ...period })),
});

const imported = v.looseObject({
  ...period,
  id: text,
  baselineId: text,
  name: text,
  format: text,
  addedMs: number,
  revision: number,
  epochs: number,
  fixed: number,
  centreMm: three(number),
  fullName: text,
  assumptions: texts,
  warnings: texts,
});

const piece = v.pipe(
  v.looseObject({
    baselineId: text,
    day: v.pipe(number, v.integer()),
    importId: text,
    revision: number,
    msOfDay: v.instance(Uint32Array),
    ticks: three(v.union([v.instance(Int32Array), v.instance(Float64Array)])),
    quality: v.instance(Uint8Array),
  }),
  v.check(
    ({ msOfDay, ticks, quality }) => [...ticks, quality].every(({ length }) => length === msOfDay.length),
    'its columns differ in length',
  ),
);

const alarm = v.looseObject({
  id: text,
  kind: v.picklist(['movement', 'limit', 'suspect', 'silence', 'system']),
  subject: text,
  onsetMs: number,
  confirmedMs: number,
  lastMs: number,
  sizeMm: v.nullable(three(v.union([v.number(), v.nan()]))),
  reason: text,
  acknowledged: v.optional(v.looseObject({ atMs: number, comment: text })),
});

const chunk = v.looseObject({ ...period, station: text, sequence: number, bytes: v.instance(Uint8Array) });

export const entrySchema = v.variant('store', [
  v.object({ store: v.literal('sites'), record: site }),
  v.object({ store: v.literal('imports'), record: imported }),
  v.object({ store: v.literal('pieces'), record: piece }),
  v.object({ store: v.literal('alarms'), record: alarm }),
  v.object({ store: v.literal('recordings'), record: chunk }),
]);

export type BackupEntry = v.InferOutput<typeof entrySchema>;
