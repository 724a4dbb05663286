import * as v from 'valibot';
import { METHOD_NAMES, RULE_NAMES, isBlockLength } from '../../../core/model/site';
import { number, period, text, texts, three } from './fields';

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

export const site = v.looseObject({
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
