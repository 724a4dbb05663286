import { proxy } from 'comlink';
import type { Alarm } from '../../core/alarms/alarm';
import { sum } from '../../core/statistics/moments';
import { acknowledgeAlarms, addAlarm, listAlarms } from '../../store/alarms';
import type { Overview, Snapshot } from '../../workers/monitor/overview';
import type { Plan } from '../../workers/monitor/plan';
import { pool, viewer } from '../../workers/monitor/pool';
import { Task } from '../page/activity.svelte';
import { announce } from '../delivery/attention';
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
  readonly openAlarms = $derived(this.alarms.filter(({ acknowledged }) => !acknowledged));
  loaded = $state(false);
  #unstored: Alarm[] = [];
  #last: Promise<void> = Promise.resolve();
  #waiting: Promise<void> | undefined;
  #running: AbortController | undefined;

  constructor(readonly siteId: string) {}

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
  async raise(alarm: Alarm): Promise<void> {
    this.#unstored.push(alarm);
    if (!this.loaded) announce([alarm]);
    await this.#loadAlarms();
  }

  async acknowledge(ids: string[], comment: string): Promise<void> {
    await this.#loadAlarms();
    await acknowledgeAlarms(this.siteId, ids, comment);
    await this.#loadAlarms();
  }

  async #loadAlarms(): Promise<void> {
    for (const alarm of this.#unstored) {
      const stored = await addAlarm(this.siteId, alarm).then(
        () => true,
        () => false,
      );
      if (stored) this.#unstored = this.#unstored.filter((other) => other !== alarm);
    }
    const logged = await listAlarms(this.siteId);
    const known = this.alarms.map(({ id }) => id);
    this.alarms = [...this.#unstored.filter(({ id }) => !logged.some((alarm) => alarm.id === id)), ...logged];
    if (this.loaded) announce(this.openAlarms.filter(({ id }) => !known.includes(id)));
  }

  async #refresh(task: Task): Promise<void> {
    const running = (this.#running = new AbortController());
    const plan = await viewer.run((api) => api.planSite(this.siteId));
    await this.#analyse(plan, task, AbortSignal.any([task.signal, running.signal])).catch((error: unknown) => {
      notices.fail(error);
    });
    if (running.signal.aborted) return;
    const overview = await viewer.run((api) => api.overviewOf(plan));
    this.results = overview && { plan, overview, latest: await viewer.run((api) => api.snapshotOf(plan)) };
    await this.#loadAlarms();
    this.loaded = true;
  }

  async #analyse(plan: Plan, task: Task, signal: AbortSignal): Promise<void> {
    const firstMissing = await viewer.run((api) => api.surveyResults(plan));
    const due = plan.jobs.map((planned, i) => ({ planned, from: firstMissing[i] })).filter(({ from }) => from >= 0);
    task.step('Working out the lights', sum(due.map(({ planned, from }) => planned.days.length - from)));
    const onDay = (): void => void task.done++;
    const outcomes = await Promise.allSettled(
      due.map(({ planned, from }) => pool.run((api) => api.analyseJob(planned, from, proxy(onDay)), signal)),
    );
    pool.rest(1);
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }
}
