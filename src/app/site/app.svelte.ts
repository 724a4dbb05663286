/** The sites, the one on screen, and the ways to change them. */
import { SvelteMap } from 'svelte/reactivity';
import { topicOf, type Alarm, type Episode } from '../../core/alarms/alarm';
import { isUnsorted } from '../../core/alarms/firstLog';
import type { Scenario } from '../../core/simulation/scenario';
import type { Site } from '../../core/model/site';
import { gpsNow } from '../../core/basics/time';
import { newId } from '../../store/database';
import { getPreference, setPreference } from '../../store/preferences';
import { createSite, deleteSite, hasRecordings, listSites, updateSite } from '../../store/sites';
import { pool } from '../../workers/monitor/pool';
import { exclusively } from '../storage/lock';
import { activity, type Task } from '../page/activity.svelte';
import { noteSites, startViewerEarly } from './headStart';
import { Live } from './live.svelte';
import { notices } from '../page/notices.svelte';
import { operator } from './operator.svelte';
import { SiteMonitor } from './siteMonitor.svelte';

const SITE_PREFERENCE = 'site';

type Cause = Pick<Episode, 'subject' | 'condition'> & { kind: 'silence' | 'system' };
type Listener = (site: Site, monitor: SiteMonitor) => unknown;

class App {
  sites = $state.raw<Site[]>([]);
  #siteId = $state<string>();
  readonly #monitors = new SvelteMap<string, SiteMonitor>();
  readonly #otherTabs = new BroadcastChannel('stillpoint');
  #started: Promise<void> | undefined;
  #creating: Promise<Site> | undefined;
  #listeners: Listener[] = [];
  ready = $state(false);

  readonly site = $derived(this.sites.find(({ id }) => id === this.#siteId));
  readonly monitor = $derived(this.#monitors.get(this.#siteId ?? ''));
  readonly results = $derived(this.monitor?.results);
  readonly overview = $derived(this.results?.overview);
  /** Every site has one for its alarm log. It has results once the site has been opened or fed. */
  readonly monitors = $derived([...this.#monitors.values()]);

  readonly live = new Live({
    overdueMs: ({ siteId, station }) => this.#monitors.get(siteId)?.overdueMs(station) ?? 0,
    fellSilent: ({ siteId, station }, reason, silentMs) =>
      void this.raiseAlarm({ kind: 'silence', subject: station, reason, onsetMs: gpsNow() - silentMs }, siteId),
    isHeard: ({ siteId, station }) =>
      void this.returnAlarm({ kind: 'silence', subject: station }, siteId).catch(notices.fail),
  });

  start(): Promise<void> {
    this.#started ??= activity
      .run('Opening', async (task) => {
        this.#otherTabs.onmessage = ({ data }: MessageEvent<string>) => void this.#follow(data).catch(notices.fail);
        startViewerEarly();
        await this.#loadSites();
        const lastId = await getPreference<string>(SITE_PREFERENCE);
        const site = this.sites.find(({ id }) => id === lastId) ?? this.sites.at(-1);
        this.#siteId = notices.siteId = site?.id;
        if (site) await this.#monitorOf(site.id).refresh(task);
        void this.#readOtherLogs().catch(notices.fail);
      })
      .catch(notices.fail)
      .finally(() => (this.ready = true));
    return this.#started;
  }

  hasRecordings(siteId: string): Promise<boolean> {
    return hasRecordings(siteId);
  }

  async openSite(id: string): Promise<void> {
    await activity.run('Opening', async (task) => {
      await this.#show(id);
      await this.#monitorOf(id).refresh(task);
    });
  }

  async addSite(name: string, fields: Partial<Site> = {}): Promise<Site> {
    await this.start();
    let unique = name;
    for (let copy = 2; this.sites.some((site) => site.name === unique); copy++) unique = `${name} ${copy}`;
    const site = await createSite(unique, fields);
    await this.#show(site.id);
    this.#monitorOf(site.id).loaded = true;
    this.#otherTabs.postMessage(site.id);
    void navigator.storage?.persist();
    return site;
  }

  /** The site on screen, or a new one if there is none or it is simulated: real data never joins simulated data. */
  async ensureSite(): Promise<Site> {
    await this.start();
    if (this.site && !this.site.simulated) return this.site;
    const knownIds = this.site ? this.sites.map(({ id }) => id) : [];
    // Another tab may be making one at this moment, and the files must not end up in two.
    this.#creating ??= exclusively('new site', async () => {
      const made = (await listSites()).find(({ id, simulated }) => !simulated && !knownIds.includes(id));
      if (made) await this.#show(made.id);
      return made ?? this.addSite('My site');
    }).finally(() => (this.#creating = undefined));
    return this.#creating;
  }

  async removeSite(id: string): Promise<void> {
    this.#monitors.get(id)?.interrupt();
    await activity
      .run('Deleting', async () => {
        await this.#monitors.get(id)?.settled();
        await deleteSite(id);
        this.#otherTabs.postMessage(id);
        await this.#follow(id);
      })
      .catch(notices.fail);
  }

  /** Changes a site and brings its results up to date. Returns false, after showing why, if `change` threw. */
  editSite(change: (site: Site) => void, siteId = this.#siteId): Promise<boolean> {
    return this.changeData(
      'Saving',
      () => updateSite(siteId ?? '', change, { by: operator.name.trim() || undefined }),
      siteId,
    );
  }

  /** Runs `work` on a site's stored data, with a progress bar, and then brings the results up to date. */
  changeData(label: string, work: (task: Task) => Promise<unknown>, siteId = this.#siteId): Promise<boolean> {
    return activity.run(label, async (task) => {
      const succeeded = await work(task).then(
        () => true,
        // A site that was never made, as by a restore that failed, has no page to show its notice.
        (error: unknown) => notices.fail(error, this.sites.find(({ id }) => id === siteId)?.id) ?? false,
      );
      await this.#loadSites();
      if (siteId === undefined || !this.sites.some(({ id }) => id === siteId)) return succeeded;
      const monitor = this.#monitorOf(siteId);
      monitor.interrupt();
      await monitor.refresh(task);
      this.#otherTabs.postMessage(siteId);
      return succeeded;
    });
  }

  /** For live data: refreshes the lights with no progress bar. It may be called as often as data comes. */
  async dataChanged(siteId = this.#siteId): Promise<void> {
    if (siteId === undefined) return;
    await this.#loadSites();
    await this.#monitorOf(siteId).refreshQuietly();
    this.#otherTabs.postMessage(siteId);
  }

  async simulateSite(name: string, scenario: Scenario): Promise<void> {
    await activity
      .run('Simulating', async () => {
        const { id } = await this.addSite(name, {
          simulated: true,
          stations: scenario.antennas,
          surroundings: scenario.surroundings,
        });
        await this.changeData(
          'Simulating',
          async (task) => {
            task.total = scenario.days;
            const days = Array.from({ length: scenario.days }, (_, day) =>
              pool.run((api) => api.storeSimulatedDay(id, scenario, day), task.signal).then(() => task.done++),
            );
            await Promise.all(days);
          },
          id,
        );
      })
      .catch(notices.fail);
  }

  /**
   * An alarm that does not come from verdicts. While the same one stands, this does nothing. Silence, and a system
   * alarm that names a `condition`, stand until `returnAlarm`; any other stands until it is acknowledged.
   */
  async raiseAlarm(cause: Cause & { reason: string; onsetMs?: number }, siteId: string): Promise<void> {
    const nowMs = gpsNow();
    const episode: Episode = {
      id: `${cause.kind} ${newId()} ${cause.subject}`,
      onsetMs: nowMs,
      confirmedMs: nowMs,
      lastMs: nowMs,
      sizeMm: null,
      ...cause,
    };
    await this.#monitorOf(siteId).raise(episode).catch(notices.fail);
    this.#otherTabs.postMessage(siteId);
  }

  /** Its cause has gone. This costs next to nothing where no such alarm stands. */
  async returnAlarm(cause: Cause, siteId: string): Promise<void> {
    const monitor = this.#monitorOf(siteId);
    const topic = topicOf(cause);
    if (!(await monitor.holds(topic))) return;
    await monitor.end(topic).catch(notices.fail);
    this.#otherTabs.postMessage(siteId);
  }

  async acknowledge(shown: readonly Alarm[], comment: string): Promise<void> {
    await this.monitor?.acknowledge(shown, comment, operator.name.trim()).catch(notices.fail);
    this.#otherTabs.postMessage(this.#siteId);
  }

  /** Calls `listener` after each refresh of a site and each change of its log, until the function returned is called. */
  onRefreshed(listener: Listener): () => void {
    this.#listeners = [...this.#listeners, listener];
    return () => (this.#listeners = this.#listeners.filter((other) => other !== listener));
  }

  readonly #tell = (monitor: SiteMonitor): void => {
    const site = this.sites.find(({ id }) => id === monitor.siteId);
    if (site) for (const listener of this.#listeners) (async () => listener(site, monitor))().catch(notices.fail);
  };

  /** Works out the lights of the sites that have none yet, one after the other. */
  async judgeAllSites(signal: AbortSignal): Promise<void> {
    for (const { id } of this.sites)
      if (!signal.aborted && this.sites.some((site) => site.id === id) && !this.#monitorOf(id).loaded)
        await this.#monitorOf(id).refreshQuietly();
  }

  async #readOtherLogs(): Promise<void> {
    const others = this.sites.filter(({ id }) => id !== this.#siteId).map(({ id }) => this.#monitorOf(id));
    await Promise.all(others.map((monitor) => monitor.loadAlarms()));
    // Only a site's verdicts tell which entries of an older log still stand.
    for (const monitor of others) if (monitor.alarms.some(isUnsorted)) await monitor.refreshQuietly();
  }

  async #loadSites(): Promise<void> {
    const stored = await listSites();
    if (stored.length !== this.sites.length) noteSites(stored.length);
    // A site that has not changed stays the same object, so that live data does not redraw every form.
    const same = (site: Site): Site | undefined =>
      this.sites.find((known) => known.id === site.id && JSON.stringify(known) === JSON.stringify(site));
    const sites = stored.map((site) => same(site) ?? site);
    if (sites.length !== this.sites.length || sites.some((site, i) => site !== this.sites[i])) this.sites = sites;
  }

  async #show(id: string): Promise<void> {
    await this.#loadSites();
    this.#siteId = notices.siteId = id;
    await setPreference(SITE_PREFERENCE, id).catch(notices.fail);
  }

  #monitorOf(siteId: string): SiteMonitor {
    const monitor = this.#monitors.get(siteId) ?? new SiteMonitor(siteId, this.#tell, () => this.#loadSites());
    this.#monitors.set(siteId, monitor);
    return monitor;
  }

  /** Catches up with a change to a site that was made elsewhere. */
  async #follow(siteId: string): Promise<void> {
    await this.#loadSites();
    const monitor = this.sites.some(({ id }) => id === siteId) ? this.#monitorOf(siteId) : undefined;
    if (!monitor) {
      this.#monitors.delete(siteId);
      notices.dismiss((notice) => notice.siteId === siteId);
      if (notices.siteId === siteId) notices.siteId = undefined;
    }
    const fallback = this.site ? undefined : this.sites.at(-1);
    if (fallback) await this.openSite(fallback.id);
    else await (monitor?.loaded || siteId === this.#siteId ? monitor?.refreshQuietly() : monitor?.loadAlarms());
  }
}

export const app = new App();
