/** The site's influences, as the views list and remove them. */
import type { Period } from '../../core/basics/time';
import { compareNames } from '../../core/model/site';
import { listInfluences, removeInfluences } from '../../store/influences';
import { app } from '../site/app.svelte';

/** One influence from one file. Its period runs from its first reading to its last. */
export interface ListedInfluence extends Period {
  id: string;
  name: string;
  file: string;
  readings: number;
  least: number;
  most: number;
}

export async function listedInfluences(siteId: string): Promise<ListedInfluence[]> {
  return (await listInfluences(siteId))
    .map(({ id, name, file, timeMs, values }) => ({
      id,
      name,
      file,
      readings: values.length,
      startMs: timeMs[0],
      endMs: timeMs[timeMs.length - 1],
      least: values.reduce((least, value) => Math.min(least, value), Infinity),
      most: values.reduce((most, value) => Math.max(most, value), -Infinity),
    }))
    .sort((a, b) => compareNames(a.name, b.name) || a.startMs - b.startMs);
}

export const deleteInfluences = (siteId: string, ids: string[]): Promise<boolean> =>
  app.changeData('Removing', () => removeInfluences(siteId, ids), siteId);
