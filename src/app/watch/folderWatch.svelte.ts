/** Reads the files of a folder as other programs write them or append to them. */
import { messageOf } from '../../core/basics/errors';
import { compareNames } from '../../core/model/site';
import { MINUTE_MS } from '../../core/basics/time';
import { getPreference, setPreference, updatePreference } from '../../store/preferences';
import type { FileReport } from '../../workers/monitor/importFile';
import { WORKERS_FOR_LONG_WORK } from '../../workers/runner';
import { noteData } from '../delivery/arrivals';
import { app } from '../site/app.svelte';
import type { Feed } from '../site/live.svelte';
import { areFew } from '../importing/importInWorkers';
import { importer } from '../importing/importer.svelte';
import { notices } from '../page/notices.svelte';
import { surveys } from '../solving/surveys.svelte';
import { FolderAccess } from '../storage/folderAccess.svelte';
import { filesIn, snapshotOf, type Listed } from './folderFiles';
import { noteRaw, solvedArrivals } from './rawArrivals';
import {
  emptyLedger,
  forgetGone,
  noteArrival,
  patienceFor,
  versionOf,
  type Arrivals,
  type Ledger,
} from './watchLedger';

const WATCH_PREFERENCE = 'watch';
const SOURCE = 'the watched folder';
const RAW_SOURCE = 'the watched folder’s raw files';
const POLL_MS = 3000;
/** A file that cannot be read may just be unfinished. It is reported once it has stayed so for this long. */
const SETTLE_MS = 20_000;
const DEFAULT_PATIENCE_MINUTES = 30;

interface Watched {
  siteId: string;
  handle: FileSystemDirectoryHandle;
  patienceMinutes: number;
  ledger: Ledger;
}

/** A file that could not be read as it stood. */
interface Troubled {
  /** Absent if it is worth trying again unchanged, as when another program had it locked. */
  version?: string;
  report: FileReport;
  sinceMs: number;
  reported?: boolean;
}

function reportLasting(troubled: Map<string, Troubled>, siteId: string): void {
  for (const [name, file] of troubled) {
    if (file.report.kind !== 'refused' || file.reported || Date.now() - file.sinceMs < SETTLE_MS) continue;
    notices.add({ level: 'error', topic: `watch ${name}`, text: file.report.message, siteId });
    file.reported = true;
  }
}

class FolderWatch {
  watched = $state.raw<Watched>();
  fileCount = $state(0);
  trouble = $state<string>();
  readonly access = new FolderAccess(
    {
      title: 'Watched folder',
      mode: 'read',
      consequence: 'It is not being watched, so the lights are not current.',
      button: 'Resume watching',
    },
    () => this.#start(),
  );
  #stop: AbortController | undefined;

  async choose(): Promise<void> {
    const handle = await showDirectoryPicker({ id: 'positions', mode: 'read' });
    const { id } = await app.ensureSite();
    await this.#keep({ siteId: id, handle, patienceMinutes: DEFAULT_PATIENCE_MINUTES, ledger: emptyLedger() });
    this.#start();
  }

  /** After a reload. */
  async resume(): Promise<void> {
    this.watched ??= await getPreference<Watched>(WATCH_PREFERENCE);
    this.#start();
  }

  async end(): Promise<void> {
    await this.#keep(undefined);
    this.#start();
    this.trouble = undefined;
    await this.access.check(undefined);
  }

  async setPatience(patienceMinutes: number): Promise<void> {
    if (!this.watched) return;
    await this.#keep({ ...this.watched, patienceMinutes });
    this.#start();
  }

  async #keep(watched: Watched | undefined): Promise<void> {
    this.watched = watched;
    await setPreference(WATCH_PREFERENCE, watched).catch(notices.fail);
  }

  #start(): void {
    this.#stop?.abort();
    app.live.end(SOURCE);
    app.live.end(RAW_SOURCE);
    if (!this.watched) return;
    const { signal } = (this.#stop = new AbortController());
    signal.addEventListener('abort', app.live.hold());
    this.#poll(this.watched, signal).catch(notices.fail);
  }

  /** It goes on without access too, so that the stations fall silent and access that comes back is noticed. */
  async #poll(watched: Watched, signal: AbortSignal): Promise<void> {
    const troubled = new Map<string, Troubled>();
    const toldAt: Record<string, number> = Object.create(null);
    for (let first = true; !signal.aborted; first = false) {
      if (!app.sites.some(({ id }) => id === watched.siteId)) return this.end();
      const heard = await this.#scan(watched, troubled, first, signal).catch((error: unknown): string[] => {
        this.trouble = `The folder cannot be read: ${messageOf(error)}`;
        return [];
      });
      if (signal.aborted) return;
      for (const [station, arrivals] of watched.ledger.stations)
        if (first || heard.includes(station)) this.#tell(watched, { station, source: SOURCE }, arrivals);
      for (const { station, base, ...arrivals } of solvedArrivals(watched.ledger, surveys.get(watched.siteId))) {
        if (toldAt[station] !== arrivals.heardAt) this.#tell(watched, { station, base, source: RAW_SOURCE }, arrivals);
        toldAt[station] = arrivals.heardAt;
      }
      await new Promise((wake) => setTimeout(wake, POLL_MS));
    }
  }

  #tell({ siteId, patienceMinutes }: Watched, feed: Omit<Feed, 'siteId' | 'patienceMs'>, arrivals: Arrivals): void {
    const rows = app.monitors.find((monitor) => monitor.siteId === siteId)?.results?.overview.rows ?? [];
    const row = rows.find(({ name }) => name === feed.station);
    const sleepMs = row && (row.slow || row.sleeps) ? row.patienceMs : 0;
    const patienceMs = patienceFor(arrivals, Math.max(patienceMinutes * MINUTE_MS, sleepMs));
    app.live.heard({ ...feed, siteId, patienceMs }, arrivals.heardAt);
    // A base's own files give no position.
    if (feed.source === SOURCE || feed.base !== undefined) noteData(siteId, arrivals.heardAt, patienceMs);
  }

  /** Reads what has changed, and returns the stations that have new epochs. */
  async #scan(
    watched: Watched,
    troubled: Map<string, Troubled>,
    first: boolean,
    signal: AbortSignal,
  ): Promise<string[]> {
    const { ledger, siteId, handle } = watched;
    const allowed = await this.access.check(handle, [siteId]);
    const files = allowed ? await filesIn(handle) : [];
    if (allowed) [this.fileCount, this.trouble] = [files.length, undefined];
    const changed = files
      .filter(({ name, file }) => ![ledger.versions.get(name), troubled.get(name)?.version].includes(versionOf(file)))
      .sort((a, b) => a.file.lastModified - b.file.lastModified || compareNames(a.name, b.name));
    const heard: string[] = [];
    const [queue, amongMany] = [changed.values(), !areFew(changed)];
    const readOn = async (): Promise<void> => {
      for (const listed of queue)
        if (!signal.aborted) heard.push(...(await this.#read(watched, listed, troubled, signal, amongMany)));
    };
    await Promise.all(Array.from({ length: WORKERS_FOR_LONG_WORK }, readOn));
    if (signal.aborted) return [];
    reportLasting(troubled, siteId);
    if (changed.length > 0) {
      forgetGone(ledger, files);
      // Another tab may have ended or changed the watch, and must not be overruled.
      const keep = (stored?: Watched): Watched | undefined =>
        stored?.siteId === siteId && stored.handle.name === handle.name ? { ...stored, ledger } : stored;
      await updatePreference(WATCH_PREFERENCE, keep).catch(notices.fail);
    }
    // The page may have been closed between storing epochs and judging them.
    if (changed.length > 0 || first) await app.dataChanged(siteId);
    return heard;
  }

  async #read(
    { ledger, siteId }: Watched,
    { name, handle }: Listed,
    troubled: Map<string, Troubled>,
    signal: AbortSignal,
    amongMany: boolean,
  ): Promise<string[]> {
    const note = (report: FileReport, version?: string): void =>
      void troubled.set(name, { sinceMs: Date.now(), ...troubled.get(name), version, report });
    const file = await snapshotOf(handle).catch((error: unknown) =>
      note({ name, kind: 'refused', message: `${name}: it could not be opened (${messageOf(error)})` }),
    );
    if (!file) return [];
    const reports = await importer.read(siteId, { name, file }, { growing: true }, signal, amongMany);
    if (signal.aborted) return [];
    const open = reports.find(({ kind }) => kind === 'refused' || kind === 'question' || kind === 'doubt');
    if (open) note(open, versionOf(file));
    else {
      ledger.versions.set(name, versionOf(file));
      if (troubled.delete(name)) notices.dismiss(({ topic }) => topic === `watch ${name}`);
    }
    const heardAt = Math.min(Date.now(), file.lastModified);
    return reports.flatMap((report) =>
      !noteRaw(ledger, report, heardAt) &&
      'period' in report &&
      report.station !== undefined &&
      noteArrival(ledger, report.station, report.period, heardAt)
        ? [report.station]
        : [],
    );
  }
}

export const folderWatch = new FolderWatch();
