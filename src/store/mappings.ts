/** How the user said that files of a shape are to be read. */
import type { Mapping } from '../formats/positions/mapping';
import { getPreference, setPreference } from './preferences';

const KEY = 'mappings';

export const rememberedMappings = async (): Promise<Map<string, Mapping>> =>
  new Map(await getPreference<[string, Mapping][]>(KEY));

export const rememberMapping = async (shape: string, mapping: Mapping): Promise<void> =>
  setPreference(KEY, [...(await rememberedMappings()).set(shape, mapping)]);

export const forgetMappings = (): Promise<void> => setPreference(KEY, undefined);
