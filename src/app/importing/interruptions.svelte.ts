/** Remembers the files of an import until each is dealt with, so that a reload or a crash cannot hide any. */
import { gpsNow } from '../../core/basics/time';
import { database, keysUnder, newId } from '../../store/database';
import { getPreference, updatePreference } from '../../store/preferences';
import { exclusively } from '../storage/lock';
import { without, type Unfinished } from './unfinished';

const PREFERENCE = 'unfinishedImports';

const lockOf = (page: string): string => `importing ${page}`;

class Interruptions {
  #list = $state.raw<Unfinished[]>([]);
  /** The pages that are known to have been closed. */
  #gone = $state.raw<string[]>([]);
  readonly #page = newId();
  readonly #otherTabs = new BroadcastChannel('stillpoint imports');
  #awaited: string[] = [this.#page];
  #locked: Promise<void> | undefined;
  #done: { siteId: string; name: string }[] = [];
  #writing: Promise<void> = Promise.resolve();

  async start(): Promise<void> {
    this.#otherTabs.onmessage = () => void this.#load();
    await this.#load();
  }

  /** The files that a site lacks because their import was interrupted. */
  of(siteId: string | undefined): string[] {
    const entries = this.#list.filter((entry) => entry.siteId === siteId && this.#gone.includes(entry.page));
    return entries
      .flatMap(({ names }) => names)
      .filter((name, i, all) => entries.length < 2 || all.indexOf(name) === i);
  }

  /** The list is stored while the first file is being read. */
  begin(siteId: string, names: string[]): void {
    const entry = { page: this.#page, siteId, startedMs: gpsNow(), names };
    // The lock goes when the page does, which tells other pages that this import has ended.
    const locked = (this.#locked ??= new Promise((held) => {
      void exclusively(lockOf(this.#page), () => new Promise(() => held()));
    }));
    this.#writing = Promise.all([this.#writing, locked]).then(() => this.#change((list) => [...list, entry]));
  }

  /** Files that end while the list is being written share the next write. */
  finish(siteId: string, names: string[]): Promise<void> {
    this.#done.push(...names.map((name) => ({ siteId, name })));
    return (this.#writing = this.#writing.then(async () => {
      const done = this.#done.filter((each) => each.siteId === siteId).map(({ name }) => name);
      this.#done = this.#done.filter((each) => each.siteId !== siteId);
      if (done.length > 0 && this.#list.length > 0) await this.#change((list) => without(list, siteId, done));
    }));
  }

  /** Takes files off this page's own list alone, as when the user has cancelled them. */
  async abandon(names: string[]): Promise<void> {
    await this.#writing;
    await this.#change((list) =>
      list.flatMap((entry) => (entry.page === this.#page ? without([entry], entry.siteId, names) : entry)),
    );
  }

  dismiss(siteId: string): Promise<void> {
    return this.#change((list) => list.filter((entry) => entry.siteId !== siteId || !this.#gone.includes(entry.page)));
  }

  /** On a full disk the import itself says what is wrong. */
  async #change(change: (list: Unfinished[]) => Unfinished[]): Promise<void> {
    const stored = updatePreference<Unfinished[]>(PREFERENCE, (list = []) => change(list));
    this.#list = (await stored.catch(() => undefined)) ?? change(this.#list);
    this.#otherTabs.postMessage(null);
  }

  async #load(): Promise<void> {
    this.#list = (await getPreference<Unfinished[]>(PREFERENCE)) ?? [];
    for (const { page } of this.#list) {
      if (this.#awaited.includes(page)) continue;
      this.#awaited.push(page);
      void exclusively(lockOf(page), () => this.#closed(page));
    }
  }

  /** Its last files may have been stored before it could strike them off. */
  async #closed(page: string): Promise<void> {
    for (const { siteId, startedMs } of this.#list.filter((entry) => entry.page === page)) {
      const imports = await (await database()).getAll('imports', keysUnder(siteId));
      const stored = imports.filter(({ addedMs }) => addedMs >= startedMs).map(({ name }) => name);
      await this.#change((list) =>
        list.flatMap((entry) =>
          entry.page === page && entry.startedMs === startedMs ? without([entry], siteId, stored) : entry,
        ),
      );
    }
    this.#gone = [...this.#gone, page];
  }
}

export const interruptions = new Interruptions();
