import * as v from 'valibot';
import { text } from './fields';

/** One entry per field of a `Presentation`. */
export const presentation = { timeZone: v.nullish(text) };
