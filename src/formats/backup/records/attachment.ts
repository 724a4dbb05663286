import * as v from 'valibot';
import { text } from './fields';

export const attachment = v.looseObject({ id: text, type: text, bytes: v.instance(Uint8Array) });
