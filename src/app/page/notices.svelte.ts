import { messageOf } from '../../core/basics/errors';
import { isAbort } from '../../workers/runner';

export interface Notice {
  level: 'info' | 'warning' | 'error';
  text: string;
  details?: string[];
  action?: { label: string; run(): unknown };
  /** A newer notice on the same topic replaces this one. */
  topic?: string;
}

class Notices {
  list = $state.raw<Notice[]>([]);

  add(notice: Notice): void {
    const superseded = (old: Notice): boolean =>
      old.text === notice.text || (old.topic !== undefined && old.topic === notice.topic);
    this.list = [...this.list.filter((old) => !superseded(old)), notice];
  }

  dismiss(which: (notice: Notice) => boolean): void {
    this.list = this.list.filter((notice) => !which(notice));
  }

  /** Shows what went wrong, unless the user cancelled. */
  readonly fail = (error: unknown): undefined => {
    if (!isAbort(error)) this.add({ level: 'error', text: messageOf(error) });
  };
}

export const notices = new Notices();
