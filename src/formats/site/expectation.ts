import * as v from 'valibot';
import { flag, list, name, positive, record } from './fields';

export const expectation = record({
  trend: v.optional(flag),
  seasons: v.optional(flag),
  daily: v.optional(flag),
  influences: v.optional(list(name)),
  learnDays: v.optional(positive),
});
