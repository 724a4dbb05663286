/** Writes each finished hour of a recording into a folder, as RINEX. */
import { messageOf } from '../../core/basics/errors';
import { HOUR_MS, MINUTE_MS, floorTo } from '../../core/basics/time';
import type { Place } from '../../receiver/memory';
import { getPreference, setPreference } from '../../store/preferences';
import type { RinexOptions } from '../../workers/recording/exports';
import { recordingPool } from '../../workers/recording/pool';
import { notices } from '../page/notices.svelte';

const PREFERENCE = 'hourlyFiles';
const TOPIC = 'hourly files';
const WRITE = { mode: 'readwrite' } as const;

interface Target {
  folder: FileSystemDirectoryHandle;
  options: RinexOptions;
  /** By site and station, the time up to which files have been written. */
  doneMs: Record<string, number>;
}

class HourlyFiles {
  target = $state.raw<Target>();
  problem = $state<string>();
  lastFile = $state<string>();
  #loaded: Promise<void> | undefined;
  #busy = false;
  #retryAt = 0;

  load(): Promise<void> {
    return (this.#loaded ??= getPreference<Target>(PREFERENCE).then((target) => {
      this.target = target;
      return this.#mayWrite().then(() => undefined);
    }));
  }

  async choose(options: RinexOptions): Promise<void> {
    try {
      await this.#keep({ folder: await showDirectoryPicker({ id: 'rinex', ...WRITE }), options, doneMs: {} });
    } catch (error) {
      notices.fail(error);
    }
  }

  stop(): Promise<void> {
    return this.#keep(undefined);
  }

  /** Needs a click. */
  async allow(): Promise<void> {
    if ((await this.target?.folder.requestPermission(WRITE)) === 'granted') this.#report(undefined);
    this.#retryAt = 0;
  }

  /** Call this when data of `timeMs` has been stored. Hours that could not be written earlier are made up for. */
  async stored({ siteId, station }: Place, timeMs: number): Promise<void> {
    const { target } = this;
    const key = `${siteId} ${station}`;
    const hourMs = floorTo(timeMs, HOUR_MS);
    if (!target || this.#busy || target.doneMs[key] === hourMs || Date.now() < this.#retryAt) return;
    const startMs = target.doneMs[key] ?? hourMs;
    this.#busy = true;
    try {
      if (startMs < hourMs) {
        if (!(await this.#mayWrite())) return;
        const hours = { station, startMs, endMs: hourMs };
        const names = await recordingPool.run((api) => api.writeHours(target.folder, siteId, hours, target.options));
        this.lastFile = names.at(-1) ?? this.lastFile;
      }
      if (this.target === target) await this.#keep({ ...target, doneMs: { ...target.doneMs, [key]: hourMs } });
    } catch (error) {
      this.#report(`Hourly files could not be written to ${target.folder.name}: ${messageOf(error)}`);
    } finally {
      this.#busy = false;
    }
  }

  async #mayWrite(): Promise<boolean> {
    const folder = this.target?.folder;
    if (!folder || (await folder.queryPermission(WRITE)) === 'granted') return true;
    this.#report(
      `The browser needs a click before hourly files can be written to ${folder.name} again. None will be lost.`,
    );
    return false;
  }

  async #keep(target: Target | undefined): Promise<void> {
    this.target = target;
    if (this.problem) this.#report(undefined);
    await setPreference(PREFERENCE, target);
  }

  #report(problem: string | undefined): void {
    this.#retryAt = problem ? Date.now() + MINUTE_MS : 0;
    if (problem === this.problem) return;
    this.problem = problem;
    notices.dismiss(({ topic }) => topic === TOPIC);
    if (problem)
      notices.add({
        level: 'warning',
        topic: TOPIC,
        text: problem,
        action: { label: 'Allow and retry', run: () => this.allow() },
      });
  }
}

export const hourly = new HourlyFiles();
