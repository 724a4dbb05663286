/** The viewer takes as long to start as the database to open. Where it was needed last time, the two start together. */
import { viewer } from '../../workers/monitor/pool';
import { Remembered } from '../page/remembered.svelte';

/** A first visit must not fetch the worker. */
const hadSites = new Remembered<boolean>('had sites');

export const noteSites = (count: number): void => hadSites.set(count > 0);

export function startViewerEarly(): void {
  // One that fails to load is dropped, and real work then meets the fault and reports it.
  if (hadSites.or(false)) viewer.run((api) => api.started()).catch(() => undefined);
}
