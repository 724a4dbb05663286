import { proxy } from 'comlink';
import { fromVerdicts, isOpen, newsOf, stands, topicOf, type Alarm, type Episode } from '../../core/alarms/alarm';
import { isUnsorted } from '../../core/alarms/firstLog';
import { raised } from '../../core/alarms/life';
import { gpsNow } from '../../core/basics/time';
import { roversOf } from '../../core/model/stations';
import { acknowledgeAlarms, addAlarm, endAlarms, listAlarms, logFoundAlarms } from '../../store/alarms';
import type { Overview } from '../../workers/monitor/overview';
import type { Plan } from '../../workers/monitor/plan';
import { chunksDue, pool, readyViewer, restPool, viewer } from '../../workers/monitor/pool';
import type { Snapshot } from '../../workers/monitor/snapshot';
import { Task } from '../page/activity.svelte';
import { announce } from '../delivery/attention';
import { solveSite } from '../solving/solveSite';
import { notices } from '../page/notices.svelte';

export interface Results {
  plan: Plan;
  overview: Overview;
  latest: Snapshot;
}

/** Keeps one site's results up to date. A site that is fed live has one even while another is on screen. */
export class SiteMonitor {
  results = $state.raw<Results>();
  alarms = $state.raw<Alarm[]>([]);
  /** Entries of an older log count once they are sorted out, or if that has failed. */
  readonly openAlarms = $derived(
    this.alarms.filter((alarm) => isOpen(alarm) && (!isUnsorted(alarm) || this.results?.overview.complete === false)),
  );
  readonly #standing = $derived(this.alarms.filter(stands));
  readonly #patience: Record<string, number> = $derived.by(() => {
    const rows = this.results?.overview.rows.filter(({ slow, sleeps }) => slow || sleeps) ?? [];
    const rovers = this.results && rows.length > 0 ? roversOf(this.results.plan.site) : [];
    const stationOf = (name: string): string => rovers.find((rover) => rover.name === name)?.station.name ?? name;
    return Object.fromEntries(rows.map(({ name, patienceMs }) => [`_${stationOf(name)}`, patienceMs]));
  });
  loaded = $state(false);
  #unstored: Episode[] = [];
  #logRead = false;
  #loading: Promise<void> = Promise.resolve();
  #last: Promise<void> = Promise.resolve();
  #waiting: Promise<void> | undefined;
  #running: AbortController | undefined;

  constructor(
    readonly siteId: string,
    private readonly onChange: (monitor: SiteMonitor) => void,
    private readonly onSiteChanged: () => Promise<void>,
  ) {}

  /** Works out what is missing, and shows the results. If `task` is cancelled or fails, what is missing shows as grey. */
  refresh(task: Task): Promise<void> {
    this.#last = this.#last.then(() => this.#refresh(task)).catch(notices.fail);
    return this.#last;
  }

  /** Without a progress bar. Calls that come while one is waiting share its turn. */
  refreshQuietly(): Promise<void> {
    this.#waiting ??= this.#last.then(() => {
      this.#waiting = undefined;
      return this.refresh(new Task());
    });
    return this.#waiting;
  }

  /** Stops work whose settings no longer hold. */
  interrupt(): void {
    this.#running?.abort();
  }

  /** Resolves when no refresh is under way. */
  settled(): Promise<void> {
    return this.#last;
  }

  /** An alarm that cannot be stored, as on a full disk, is shown and sounded all the same. */
  async raise(episode: Episode): Promise<void> {
    const same = ({ kind, subject, condition, reason }: Episode): boolean =>
      topicOf({ kind, subject, condition }) === topicOf(episode) &&
      (condition !== undefined || reason === episode.reason);
    if (!this.#unstored.some(same)) this.#unstored.push(episode);
    await this.loadAlarms();
  }

  /** How long a station that is slow or sleeps may be silent. For any other, its source says so. */
  overdueMs(station: string): number {
    return this.#patience[`_${station}`] ?? 0;
  }

  async holds(topic: string): Promise<boolean> {
    await (this.#logRead ? this.#loading : this.loadAlarms());
    return this.#standing.some((alarm) => topicOf(alarm) === topic);
  }

  async end(topic: string): Promise<void> {
    await this.loadAlarms();
    this.#unstored = this.#unstored.filter((episode) => topicOf(episode) !== topic);
    await endAlarms(this.siteId, topic);
    await this.loadAlarms();
  }

  async acknowledge(shown: readonly Alarm[], comment: string, by: string): Promise<void> {
    const seen = Object.fromEntries(shown.map(({ id, life }) => [id, life.length]));
    await this.loadAlarms();
    await acknowledgeAlarms(this.siteId, Object.keys(seen), comment, by, seen);
    await this.loadAlarms();
  }

  /** Reads the log. Calls take turns, so that an older reading never replaces a newer one. */
  loadAlarms(alongWith?: () => void): Promise<void> {
    const loading = this.#loading.then(() => this.#loadAlarms(alongWith));
    this.#loading = loading.catch(() => undefined);
    return loading;
  }

  async #loadAlarms(alongWith?: () => void): Promise<void> {
    const known = this.#logRead ? this.alarms : await listAlarms(this.siteId);
    for (const episode of this.#unstored) {
      const stored = await addAlarm(this.siteId, episode).then(
        () => true,
        () => false,
      );
      if (stored) this.#unstored = this.#unstored.filter((other) => other !== episode);
    }
    const logged = await listAlarms(this.siteId).finally(alongWith);
    this.alarms = [...this.#unstored.map((episode) => raised(episode, episode.confirmedMs)), ...logged];
    this.#logRead = true;
    const lastNews = (alarm: Alarm): string | undefined => newsOf(alarm).at(-1)?.key;
    const heard = known.filter(stands).map(lastNews);
    announce(this.openAlarms.filter((alarm) => lastNews(alarm) && !heard.includes(lastNews(alarm))));
    this.onChange(this);
  }

  async #refresh(task: Task): Promise<void> {
    const running = (this.#running = new AbortController());
    if (!this.#logRead) await this.loadAlarms();
    const signal = AbortSignal.any([task.signal, running.signal]);
    const fail = (error: unknown): undefined => notices.fail(error, this.siteId);
    // Solving adds baselines to the stored site, also where it fails later on.
    if ((await solveSite(this.siteId, task, signal).catch(fail)) ?? true) await this.onSiteChanged();
    if (running.signal.aborted) return;
    const { plan, firstMissing, ...quick } = await viewer.run((api) => api.refreshSite(this.siteId, !signal.aborted));
    if (!quick.shown) await this.#analyse(plan, firstMissing, task, signal).catch(fail);
    const worked = chunksDue(plan, firstMissing);
    restPool(plan, worked);
    if (running.signal.aborted) return;
    const { overview, latest } = quick.shown ?? (await viewer.run((api) => api.resultsOf(plan)));
    // All its data has been taken out.
    if (!overview && this.#standing.some(fromVerdicts)) await logFoundAlarms(this.siteId, []);
    // The lights and the log are drawn together.
    await this.loadAlarms(() => {
      this.results = overview && latest && { plan, overview, latest };
      this.loaded = true;
    });
    readyViewer(plan, worked);
    await this.#endFilledSilences();
  }

  /** Data from after a silence ends it, whichever way it came. */
  async #endFilledSilences(): Promise<void> {
    for (const alarm of this.#standing.filter(({ kind }) => kind === 'silence')) {
      const seenMs = this.results?.overview.rows.find(({ name }) => name === alarm.subject)?.lastSeenMs ?? 0;
      if (seenMs > alarm.confirmedMs && seenMs <= gpsNow()) await this.end(topicOf(alarm));
    }
  }

  async #analyse(plan: Plan, firstMissing: number[], task: Task, signal: AbortSignal): Promise<void> {
    const due = plan.jobs.map((planned, i) => ({ planned, from: firstMissing[i] })).filter(({ from }) => from >= 0);
    task.step('Working out the lights', chunksDue(plan, firstMissing));
    const onChunk = (): void => void task.done++;
    const outcomes = await Promise.allSettled(
      due.map(({ planned, from }) => pool.run((api) => api.analyseJob(planned, from, proxy(onChunk)), signal)),
    );
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }
}
