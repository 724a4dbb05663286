/** Deletes recordings and observations after a time, for the sites where one was chosen. Positions, lights and alarms stay. */
import { DAY_MS, HOUR_MS } from '../../core/basics/time';
import { getPreference, updatePreference } from '../../store/preferences';
import { trimRecordings } from '../../store/recordings';
import { notices } from '../page/notices.svelte';
import { unwrittenFromMs } from '../receivers/hourly.svelte';
import { tellOtherTabs } from './otherTabs';

const PREFERENCE = 'retention';

type DaysBySite = Partial<Record<string, number>>;

class Retention {
  days = $state.raw<DaysBySite>({});
  #started = false;

  start(): Promise<void> {
    if (!this.#started) setInterval(() => this.#trim().catch(notices.fail), HOUR_MS);
    this.#started = true;
    return this.#trim();
  }

  /** Without `days`, recordings are kept for good. */
  async set(siteId: string, days: number | undefined): Promise<void> {
    await updatePreference<DaysBySite>(PREFERENCE, (old) => ({ ...old, [siteId]: days }));
    tellOtherTabs();
    await this.start();
  }

  async #trim(): Promise<void> {
    this.days = (await getPreference<DaysBySite>(PREFERENCE)) ?? {};
    for (const [siteId, days] of Object.entries(this.days)) {
      if (!days) continue;
      await trimRecordings(siteId, days * DAY_MS, (station) => unwrittenFromMs({ siteId, station }));
      await (await import('../../store/raw/retention')).trimObservations(siteId, days * DAY_MS);
    }
  }
}

export const retention = new Retention();
