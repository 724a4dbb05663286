/** Writes each finished hour of a recording into a folder, as RINEX. */
import { messageOf } from '../../core/basics/errors';
import { HOUR_MS, MINUTE_MS, floorTo } from '../../core/basics/time';
import type { Place } from '../../receiver/memory';
import { getPreference, setPreference } from '../../store/preferences';
import type { RinexOptions } from '../../workers/recording/exports';
import { recordingPool } from '../../workers/recording/pool';
import { notices } from '../page/notices.svelte';
import { app } from '../site/app.svelte';
import { FolderAccess } from '../storage/folderAccess.svelte';

const PREFERENCE = 'hourlyFiles';
const FAILURE = { kind: 'system', subject: 'Hourly files', condition: 'writing' } as const;

interface Target {
  folder: FileSystemDirectoryHandle;
  options: RinexOptions;
  /** By site and station, the time up to which files have been written. */
  doneMs: Record<string, number>;
}

const keyOf = ({ siteId, station }: Place): string => `${siteId} ${station}`;

const sitesOf = (target?: Target): string[] =>
  app.sites.map(({ id }) => id).filter((id) => Object.keys(target?.doneMs ?? {}).some((key) => key.startsWith(id)));

/** From when on a station's recording is still needed for hourly files. It reads the store, and so holds in any tab. */
export const unwrittenFromMs = async (place: Place): Promise<number> =>
  (await getPreference<Target>(PREFERENCE))?.doneMs[keyOf(place)] ?? Infinity;

class HourlyFiles {
  target = $state.raw<Target>();
  lastFile = $state<string>();
  readonly access = new FolderAccess(
    {
      title: 'Hourly files',
      mode: 'readwrite',
      consequence: 'No hourly files are written until then. None will be lost.',
      button: 'Allow and retry',
    },
    () => (this.#retryAt = 0),
  );
  #failure = $state<string>();
  readonly problem = $derived(this.access.lost ? this.access.problem : this.#failure);
  #loaded: Promise<void> | undefined;
  #busy = false;
  #retryAt = 0;

  load(): Promise<void> {
    return (this.#loaded ??= getPreference<Target>(PREFERENCE).then(async (target) => {
      this.target = target;
      await this.access.check(target?.folder, sitesOf(target));
    }));
  }

  async choose(options: RinexOptions): Promise<void> {
    try {
      await this.#keep({ folder: await showDirectoryPicker({ id: 'rinex', mode: 'readwrite' }), options, doneMs: {} });
    } catch (error) {
      notices.fail(error);
    }
  }

  async stop(): Promise<void> {
    const siteIds = sitesOf(this.target);
    await this.#keep(undefined);
    for (const id of siteIds) await app.returnAlarm(FAILURE, id);
  }

  /** Call this when data of `timeMs` has been stored. Hours that could not be written earlier are made up for. */
  async stored(place: Place, timeMs: number): Promise<void> {
    const { target } = this;
    const { siteId, station } = place;
    const key = keyOf(place);
    const hourMs = floorTo(timeMs, HOUR_MS);
    if (!target || this.#busy || target.doneMs[key] === hourMs || Date.now() < this.#retryAt) return;
    const startMs = target.doneMs[key] ?? hourMs;
    this.#busy = true;
    try {
      if (startMs < hourMs) {
        this.#retryAt = Date.now() + MINUTE_MS;
        if (!(await this.access.check(target.folder, sitesOf(target)))) return;
        const hours = { station, startMs, endMs: hourMs };
        const names = await recordingPool.run((api) => api.writeHours(target.folder, siteId, hours, target.options));
        this.lastFile = names.at(-1) ?? this.lastFile;
        await app.returnAlarm(FAILURE, siteId);
      }
      if (this.target === target) await this.#keep({ ...target, doneMs: { ...target.doneMs, [key]: hourMs } });
    } catch (error) {
      this.#failure = `Hourly files could not be written to ${target.folder.name}: ${messageOf(error)}`;
      await app.raiseAlarm({ ...FAILURE, reason: this.#failure }, siteId);
    } finally {
      this.#busy = false;
    }
  }

  async #keep(target: Target | undefined): Promise<void> {
    [this.target, this.#failure, this.#retryAt] = [target, undefined, 0];
    await setPreference(PREFERENCE, target);
    await this.access.check(target?.folder, target && sitesOf(target));
  }
}

export const hourly = new HourlyFiles();
