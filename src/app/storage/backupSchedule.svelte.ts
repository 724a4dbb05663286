/** Backs up every real site to a folder at a set interval, and keeps the last few of each. */
import { messageOf } from '../../core/basics/errors';
import { HOUR_MS, MINUTE_MS, gpsNow } from '../../core/basics/time';
import type { Site } from '../../core/model/site';
import { newId } from '../../store/database';
import { getPreference, updatePreference } from '../../store/preferences';
import { backupPool } from '../../workers/backup/pool';
import { notices } from '../page/notices.svelte';
import { app } from '../site/app.svelte';
import { backupFileName, lastBackups, noteBackup } from './backupRecord';
import { FolderAccess } from './folderAccess.svelte';
import { exclusively } from './lock';
import { tellOtherTabs } from './otherTabs';

const PREFERENCE = 'backupSchedule';
const RETRY_MS = HOUR_MS;
const FAILURE = { kind: 'system', subject: 'Backups', condition: 'writing' } as const;

interface Schedule {
  folder: FileSystemDirectoryHandle;
  everyHours: number;
  keep: number;
  /** By site, the files that were written, oldest first. No other file is ever deleted. */
  written: Record<string, { name: string; atMs: number }[]>;
}

class BackupSchedule {
  schedule = $state.raw<Schedule>();
  /** By site, the GPS time of its last backup, whether made by hand or by the schedule. */
  lastMs = $state.raw<Record<string, number>>({});
  running = $state(false);
  failure = $state<string>();
  readonly access = new FolderAccess(
    { title: 'Backups', mode: 'readwrite', consequence: 'No backups are made until then.', button: 'Allow backups' },
    () => this.run(),
  );
  #started = false;
  #failedAt: Record<string, number> = {};

  async start(): Promise<void> {
    if (!this.#started) setInterval(() => void this.run(), MINUTE_MS);
    this.#started = true;
    await this.load();
    void this.run();
  }

  async load(): Promise<void> {
    [this.schedule, this.lastMs] = await Promise.all([getPreference<Schedule>(PREFERENCE), lastBackups()]);
  }

  async choose(): Promise<void> {
    const folder = await showDirectoryPicker({ id: 'backups', mode: 'readwrite' });
    await this.#change((old) => ({ everyHours: 24, keep: 5, ...old, folder, written: {} }));
  }

  set(fields: Partial<Pick<Schedule, 'everyHours' | 'keep'>>): Promise<void> {
    return this.#change((old) => old && { ...old, ...fields });
  }

  async stop(): Promise<void> {
    await this.#change(() => undefined);
    await this.access.check(undefined);
    for (const { id } of app.sites) await app.returnAlarm(FAILURE, id);
  }

  /** Makes the backups that are due, or with `now` all. */
  async run(now = false): Promise<void> {
    if (this.running && !now) return;
    await exclusively(PREFERENCE, async () => {
      await this.load();
      const { schedule } = this;
      const sites = app.sites.filter(({ simulated }) => !simulated);
      // Sites that nobody is looking at or feeding need not each ask to be acknowledged.
      const active = sites.filter(({ id }) => id === app.site?.id || app.live.feeds(id)).map(({ id }) => id);
      if (!(await this.access.check(schedule?.folder, active)) || !schedule) return;
      for (const site of sites) {
        const ageMs = Math.abs(gpsNow() - (schedule.written[site.id]?.at(-1)?.atMs ?? 0));
        const resting = Math.abs(Date.now() - this.#failedAt[site.id]) < RETRY_MS;
        if (now || (ageMs >= schedule.everyHours * HOUR_MS && !resting)) await this.#backUp(site, schedule);
      }
    }).catch(notices.fail);
  }

  async #change(change: (old: Schedule | undefined) => Schedule | undefined): Promise<void> {
    await updatePreference(PREFERENCE, change);
    [this.failure, this.#failedAt] = [undefined, {}];
    tellOtherTabs();
    await this.start();
  }

  async #backUp(site: Site, { folder, keep, written }: Schedule): Promise<void> {
    const atMs = gpsNow();
    const name = backupFileName(site, atMs);
    this.running = true;
    try {
      await backupPool.run((api) => api.backUpToFolder(site.id, newId(), folder, name));
      // Older ones go only now that the new one is whole.
      const files = [...(written[site.id] ?? []).filter((file) => file.name !== name), { name, atMs }];
      for (const old of files.slice(0, -keep)) await folder.removeEntry(old.name).catch(() => undefined);
      await updatePreference<Schedule>(
        PREFERENCE,
        (old) => old && { ...old, written: { ...old.written, [site.id]: files.slice(-keep) } },
      );
      await noteBackup(site.id, atMs);
      this.failure = undefined;
      await app.returnAlarm(FAILURE, site.id);
    } catch (error) {
      this.#failedAt[site.id] = Date.now();
      if (!app.sites.some(({ id }) => id === site.id)) return;
      this.failure = `The backup of ${site.name} could not be written to ${folder.name}: ${messageOf(error)}`;
      await app.raiseAlarm({ ...FAILURE, reason: this.failure }, site.id);
    } finally {
      backupPool.rest();
      this.running = false;
      await this.load();
    }
  }
}

export const backupSchedule = new BackupSchedule();
