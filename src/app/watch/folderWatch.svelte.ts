/** Reads the files of a folder as other programs write them or append to them. */
import { messageOf } from '../../core/basics/errors';
import { compareNames } from '../../core/model/site';
import { MINUTE_MS } from '../../core/basics/time';
import { getPreference, setPreference } from '../../store/preferences';
import type { FileReport } from '../../workers/monitor/importFile';
import { app } from '../site/app.svelte';
import { importer } from '../importing/importer.svelte';
import { notices } from '../page/notices.svelte';
import { emptyLedger, noteArrival, patienceFor, versionOf, type Ledger } from './watchLedger';

const WATCH_PREFERENCE = 'watch';
const SOURCE = 'the watched folder';
const POLL_MS = 3000;
const MOST_DEPTH = 4;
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
  version: string;
  report: FileReport;
  sinceMs: number;
  reported?: boolean;
}

function reportLasting(troubled: Map<string, Troubled>): void {
  for (const [name, file] of troubled) {
    if (file.report.kind !== 'refused' || file.reported || Date.now() - file.sinceMs < SETTLE_MS) continue;
    notices.add({ level: 'error', topic: `watch ${name}`, text: file.report.message });
    file.reported = true;
  }
}

async function* filesIn(
  folder: FileSystemDirectoryHandle,
  path: string,
  depth: number,
): AsyncGenerator<{ name: string; file: File }> {
  for await (const entry of folder.values()) {
    if (entry.name.startsWith('.')) continue;
    if (entry.kind === 'directory') {
      if (depth < MOST_DEPTH) yield* filesIn(entry, `${path}${entry.name}/`, depth + 1);
      continue;
    }
    // A file may vanish between being listed and being opened.
    const file = await entry.getFile().catch(() => undefined);
    if (file) yield { name: path + entry.name, file };
  }
}

class FolderWatch {
  watched = $state.raw<Watched>();
  /** The browser wants a click before it lets the folder be read again. */
  needsClick = $state(false);
  fileCount = $state(0);
  trouble = $state<string>();
  #stop: AbortController | undefined;

  async choose(): Promise<void> {
    const handle = await showDirectoryPicker({ id: 'positions', mode: 'read' });
    const { id } = await app.ensureSite();
    await this.#keep({ siteId: id, handle, patienceMinutes: DEFAULT_PATIENCE_MINUTES, ledger: emptyLedger() });
    this.#start();
  }

  /** After a reload. `click` says that this call comes from one. */
  async resume(click = false): Promise<void> {
    const watched = (this.watched ??= await getPreference<Watched>(WATCH_PREFERENCE));
    if (!watched) return;
    if (!app.sites.some(({ id }) => id === watched.siteId)) return this.end();
    const permission = await (click
      ? watched.handle.requestPermission({ mode: 'read' })
      : watched.handle.queryPermission({ mode: 'read' }));
    this.needsClick = permission !== 'granted';
    notices.dismiss(({ topic }) => topic === WATCH_PREFERENCE);
    if (!this.needsClick) return this.#start();
    const text = `The folder ${watched.handle.name} is not being watched, so the lights are not current. Chrome needs a click to read it again.`;
    notices.add({
      level: 'warning',
      topic: WATCH_PREFERENCE,
      text,
      action: { label: 'Resume watching', run: () => this.resume(true) },
    });
  }

  async end(): Promise<void> {
    this.#stop?.abort();
    app.live.end(SOURCE);
    [this.needsClick, this.trouble] = [false, undefined];
    await this.#keep(undefined);
  }

  async setPatience(patienceMinutes: number): Promise<void> {
    if (!this.watched) return;
    await this.#keep({ ...this.watched, patienceMinutes });
    if (!this.needsClick) this.#start();
  }

  async #keep(watched: Watched | undefined): Promise<void> {
    this.watched = watched;
    await setPreference(WATCH_PREFERENCE, watched).catch(notices.fail);
  }

  #start(): void {
    this.#stop?.abort();
    app.live.end(SOURCE);
    const { signal } = (this.#stop = new AbortController());
    signal.addEventListener('abort', app.live.hold());
    void this.#poll(this.watched as Watched, signal);
  }

  async #poll(watched: Watched, signal: AbortSignal): Promise<void> {
    const troubled = new Map<string, Troubled>();
    for (let first = true; !signal.aborted; first = false) {
      const heard = await this.#scan(watched, troubled, signal).catch((error: unknown): string[] => {
        this.trouble = `The folder cannot be read: ${messageOf(error)}`;
        return [];
      });
      for (const [station, arrivals] of signal.aborted ? [] : watched.ledger.stations) {
        if (!first && !heard.includes(station)) continue;
        const patienceMs = patienceFor(arrivals, watched.patienceMinutes * MINUTE_MS);
        app.live.heard({ siteId: watched.siteId, station, source: SOURCE, patienceMs }, arrivals.heardAt);
      }
      await new Promise((wake) => setTimeout(wake, POLL_MS));
    }
  }

  /** Reads what has changed, and returns the stations that have new epochs. */
  async #scan(watched: Watched, troubled: Map<string, Troubled>, signal: AbortSignal): Promise<string[]> {
    const { ledger, siteId } = watched;
    const files: { name: string; file: File }[] = [];
    for await (const found of filesIn(watched.handle, '', 0)) files.push(found);
    [this.fileCount, this.trouble] = [files.length, undefined];
    const changed = files
      .filter(({ name, file }) => ![ledger.versions.get(name), troubled.get(name)?.version].includes(versionOf(file)))
      .sort((a, b) => a.file.lastModified - b.file.lastModified || compareNames(a.name, b.name));
    const readings = await Promise.all(
      changed.map((source) => importer.read(siteId, source, { growing: true }, signal)),
    );
    if (signal.aborted) return [];

    const heard: string[] = [];
    changed.forEach(({ name, file }, i) => {
      const open = readings[i].find(({ kind }) => kind === 'refused' || kind === 'question' || kind === 'doubt');
      if (open)
        troubled.set(name, { sinceMs: Date.now(), ...troubled.get(name), version: versionOf(file), report: open });
      else {
        ledger.versions.set(name, versionOf(file));
        troubled.delete(name);
        notices.dismiss(({ topic }) => topic === `watch ${name}`);
      }
      for (const report of readings[i]) {
        if (!('period' in report) || report.station === undefined) continue;
        if (noteArrival(ledger, report.station, report.period, Math.min(Date.now(), file.lastModified)))
          heard.push(report.station);
      }
    });
    reportLasting(troubled);
    if (changed.length > 0) await Promise.all([this.#keep(watched), app.dataChanged(siteId)]);
    return heard;
  }
}

export const folderWatch = new FolderWatch();
