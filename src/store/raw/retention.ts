import { gpsNow } from '../../core/basics/time';
import { listSites } from '../sites';
import { deleteObservations, rawStationsOf } from './observations';
import { RawRecords } from './records';

/** Leaves each station the last `keepMs` of its observations, counted as for its recording. Solved positions stay. */
export async function trimObservations(siteId: string, keepMs: number): Promise<void> {
  const site = (await listSites()).find(({ id }) => id === siteId);
  for (const [station, parts] of site ? await rawStationsOf(new RawRecords(siteId), site) : []) {
    const hours = parts.flatMap((part) => part.hours);
    const lastMs = hours.reduce((latest, { endMs }) => Math.max(latest, endMs), 0);
    const beforeMs = Math.min(lastMs, gpsNow()) - keepMs;
    if (hours.some(({ endMs }) => endMs <= beforeMs)) await deleteObservations(siteId, station, beforeMs);
  }
}
