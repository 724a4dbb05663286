import * as v from 'valibot';
import { text } from './fields';

export const influence = v.looseObject({ id: text });
