import * as v from 'valibot';
import { number, period, text } from './fields';

export const chunk = v.looseObject({ ...period, station: text, sequence: number, bytes: v.instance(Uint8Array) });

export const raw = v.object({ id: text, value: v.unknown() });
