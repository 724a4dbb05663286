import * as v from 'valibot';
import { number, period, text, texts, three } from './fields';

export const imported = v.looseObject({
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
  visits: v.optional(v.instance(Int32Array)),
});

export const piece = v.pipe(
  v.looseObject({
    baselineId: text,
    day: v.pipe(number, v.integer()),
    importId: text,
    revision: number,
    msOfDay: v.union([v.instance(Uint32Array), v.instance(Float64Array)]),
    ticks: three(v.union([v.instance(Int32Array), v.instance(Float64Array)])),
    quality: v.instance(Uint8Array),
    statedS: v.optional(v.instance(Uint32Array)),
    resolution: v.optional(v.instance(Uint32Array)),
  }),
  v.check(
    ({ msOfDay, ticks, quality }) => [...ticks, quality].every(({ length }) => length === msOfDay.length),
    'its columns differ in length',
  ),
);
