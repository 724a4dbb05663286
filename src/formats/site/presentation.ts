import * as v from 'valibot';
import { isTimeZone } from '../../core/basics/clock';
import { flag, name, number, record, text } from './fields';

const tie = record({ right: number, down: number, station: v.optional(name), x: number, y: number });

/** One entry per field of a `Presentation`. */
export const presentation = {
  timeZone: v.nullish(v.pipe(name, v.check(isTimeZone, 'must be a time zone such as Europe/Berlin'))),
  schematic: v.nullish(flag),
  pictureFit: v.nullish(
    v.pipe(
      v.strictTuple([tie, tie], 'must be a list of two points'),
      v.check(([a, b]) => a.right !== b.right || a.down !== b.down, 'must be two different spots of the picture'),
    ),
  ),
  report: v.nullish(record({ client: v.optional(text), author: v.optional(text), remarks: v.optional(text) })),
};
