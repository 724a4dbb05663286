import { messageOf } from '../../core/basics/errors';
import { isAbort } from '../../workers/runner';

/** The oldest of a site's notices give way beyond this, errors last. */
const MOST_NOTICES = 20;
/** A notice that only informs has been read after this time, and goes with the next change of view. */
const READ_MS = 20_000;

export interface Notice {
  level: 'info' | 'warning' | 'error';
  text: string;
  details?: string[];
  action?: { label: string; run(): unknown };
  /** A newer notice on the same topic replaces this one. */
  topic?: string;
  /** It shows with this site only; by default, the one on screen when it came. null: with every site. */
  siteId?: string | null;
}

type Posted = Notice & { siteId: string | null; addedAt: number };

class Notices {
  /** The site on screen. */
  siteId = $state<string>();
  #all = $state.raw<Posted[]>([]);

  /** Those that show now. */
  get list(): Notice[] {
    return this.#all.filter(({ siteId }) => siteId === null || siteId === this.siteId);
  }

  add(notice: Notice): void {
    const siteId = notice.siteId === undefined ? (this.siteId ?? null) : notice.siteId;
    const superseded = (old: Posted): boolean =>
      old.siteId === siteId && (old.text === notice.text || (old.topic !== undefined && old.topic === notice.topic));
    const kept = this.#all.filter((old) => !superseded(old));
    const own = kept.filter((old) => old.siteId === siteId);
    const oldest = own.length >= MOST_NOTICES && (own.find(({ level }) => level !== 'error') ?? own[0]);
    this.#all = [...kept.filter((old) => old !== oldest), { ...notice, siteId, addedAt: Date.now() }];
  }

  /** Looks at the notices of every site. */
  dismiss(which: (notice: Notice) => boolean): void {
    if (this.#all.some(which)) this.#all = this.#all.filter((notice) => !which(notice));
  }

  /** An offer stays until it is answered, but for an import's Undo, which the Data view has too. */
  dropRead(): void {
    const read = ({ level, action, topic, addedAt }: Posted): boolean =>
      level === 'info' && (!action || topic === 'import summary') && Date.now() - addedAt > READ_MS;
    this.#all = this.#all.filter((notice) => !(this.list.includes(notice) && read(notice)));
  }

  /** Shows what went wrong, unless the user cancelled. */
  readonly fail = (error: unknown, siteId?: string): undefined => {
    if (!isAbort(error)) this.add({ level: 'error', text: messageOf(error), siteId });
  };
}

export const notices = new Notices();
