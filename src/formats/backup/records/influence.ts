import * as v from 'valibot';
import { number, text } from './fields';

export const influence = v.pipe(
  v.looseObject({
    id: text,
    name: text,
    file: text,
    addedMs: number,
    timeMs: v.instance(Float64Array),
    values: v.instance(Float64Array),
  }),
  v.check(({ timeMs, values }) => timeMs.length === values.length, 'its columns differ in length'),
  v.check(
    ({ timeMs, values }) =>
      values.every(Number.isFinite) && timeMs.every((ms, i) => Number.isFinite(ms) && (i === 0 || ms > timeMs[i - 1])),
    'its readings are not numbers in ascending time',
  ),
);
