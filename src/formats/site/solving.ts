import * as v from 'valibot';
import { SYSTEMS } from '../../core/gnss/signals';
import { flag, list, name, number, oneOf, record } from './fields';

export const solving = record({
  base: name,
  baseEcefM: v.optional(v.tuple([number, number, number], 'must be a list of three')),
  systems: v.optional(list(oneOf(SYSTEMS))),
  multipathMap: v.optional(flag),
});
