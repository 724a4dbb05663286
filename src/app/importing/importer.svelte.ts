/** Brings dropped files into the site on screen, and holds the questions that they raise. */
import { rememberMapping } from '../../store/mappings';
import { undoImports } from '../../store/imports';
import type { Answer, FileReport, FileToImport, ImportOptions } from '../../workers/monitor/importFile';
import { compareNames } from '../../core/model/site';
import { activity, type Task } from '../page/activity.svelte';
import { app } from '../site/app.svelte';
import { startSolverEarly } from '../solving/solveSite';
import { importInWorkers } from './importInWorkers';
import { interruptions } from './interruptions.svelte';
import { noticesFor } from './importNotices';
import { notices } from '../page/notices.svelte';

export interface NamedFile {
  /** With its folders, as the user should see it. */
  name: string;
  file: Blob;
}

export interface Pending {
  siteId: string;
  source: NamedFile;
  report: Extract<FileReport, { kind: 'question' | 'doubt' }>;
  /** What the user has said about this file so far. */
  answer: Answer;
}

const isSiteFile = ({ name }: NamedFile): boolean => /\.json$/i.test(name);
const isBackup = ({ name }: NamedFile): boolean => /\.stillpoint$/i.test(name);

class Importer {
  pending = $state.raw<Pending[]>([]);
  /** A file that grows is read again and again, and must not ask each time. */
  readonly #lastAnswers: Record<string, ImportOptions['retry'] | 'skip'> = Object.create(null);

  #batches = 0;

  constructor() {
    addEventListener('beforeunload', (event) => {
      if (this.#batches > 0) event.preventDefault();
    });
  }

  async addFiles(files: NamedFile[] | Promise<NamedFile[]>): Promise<void> {
    await this.#batch(async () => {
      const given = (await files).toSorted((a, b) => compareNames(a.name, b.name));
      await app.start();
      for (const { name, file } of given.filter(isBackup))
        await (await import('../storage/restore')).restoreBackup(name, file);
      const all = given.filter((source) => !isBackup(source));
      if (all.length === 0) return;
      const { id } = app.site && all.every(isSiteFile) ? app.site : await app.ensureSite();
      interruptions.begin(
        id,
        all.map(({ name }) => name),
      );
      await this.#run(
        id,
        all.map((source) => ({ source })),
      );
    });
  }

  /** Reads one file. Its questions are queued; all else is left to the caller. */
  async read(
    siteId: string,
    source: NamedFile,
    options: ImportOptions,
    signal?: AbortSignal,
    amongMany = false,
  ): Promise<FileReport[]> {
    const [reading] = this.#readAll(siteId, [{ ...source, options }], signal, amongMany);
    return (await reading) ?? [];
  }

  #readAll(siteId: string, files: FileToImport[], signal?: AbortSignal, amongMany = false): Promise<FileReport[]>[] {
    const answered = files.flatMap(({ name, file, options }) => {
      const earlier = options.growing ? this.#lastAnswers[name] : undefined;
      if (earlier === 'skip') return [];
      const retry = options.retry ?? (earlier?.entry === name ? earlier : undefined);
      if (retry) this.#lastAnswers[name] = retry;
      return { name, file, options: { ...options, retry } };
    });
    return importInWorkers(siteId, answered, signal, amongMany).map(async (reading, i) => {
      const { options, ...source } = answered[i];
      const reports = await reading;
      for (const report of reports) {
        if (report.kind !== 'question' && report.kind !== 'doubt') continue;
        const asked = this.pending.find((other) => other.report.name === report.name);
        if (asked) asked.source = source;
        else this.pending = [...this.pending, { siteId, source, report, answer: options.retry ?? {} }];
      }
      return reports;
    });
  }

  /** Files that wait on the same question get the same answer. */
  async answer(asked: Pending, answer: Answer): Promise<void> {
    const { report } = asked;
    const alike = ({ report: other }: Pending): boolean =>
      report.kind === 'question'
        ? other.kind === 'question' &&
          report.question.remember &&
          other.question.remember &&
          other.question.shape === report.question.shape
        : other.kind === 'doubt' &&
          answer.placement?.kind === 'station' &&
          other.doubt.station === report.doubt.station &&
          other.doubt.suggestedName === report.doubt.suggestedName;
    const answered = this.pending.filter((other) => other === asked || (other.siteId === asked.siteId && alike(other)));
    this.pending = this.pending.filter((other) => !answered.includes(other));
    await this.#batch(async () => {
      if (report.kind === 'question' && report.question.remember && answer.mapping) {
        await rememberMapping(report.question.shape, answer.mapping);
      }
      await this.#run(
        asked.siteId,
        answered.map((one) => ({ source: one.source, retry: { ...one.answer, ...answer, entry: one.report.name } })),
      );
    });
  }

  skip(skipped: Pending[]): void {
    this.pending = this.pending.filter((other) => !skipped.includes(other));
    for (const { source } of skipped) this.#lastAnswers[source.name] = 'skip';
    for (const { siteId, source } of skipped) void this.#finish(siteId, source);
    const names = skipped.map(({ report }) => report.name);
    notices.add({
      level: 'info',
      text: names.length === 1 ? `${names[0]} was not imported.` : `${names.length} files were not imported.`,
      details: names.length > 1 ? names : undefined,
    });
  }

  /** The browser asks before the page is left in the middle of it. */
  async #batch(work: () => Promise<void>): Promise<void> {
    this.#batches++;
    await activity.run('Reading files', work).catch(notices.fail);
    this.#batches--;
  }

  /** A file with an open question is not dealt with yet. */
  async #finish(siteId: string, { name }: NamedFile): Promise<void> {
    if (!this.pending.some(({ source }) => source.name === name)) await interruptions.finish(siteId, [name]);
  }

  async #run(siteId: string, jobs: { source: NamedFile; retry?: ImportOptions['retry'] }[]): Promise<void> {
    const reports: FileReport[] = [];
    const unread: string[] = [];
    let cancelled = false;
    let struckOff: Promise<void> | undefined;
    const readAll = async (task: Task): Promise<void> => {
      task.total = jobs.length;
      const read = async (some: typeof jobs): Promise<void> => {
        const files = some.map(({ source, retry }) => ({ ...source, options: { retry } }));
        const readings = this.#readAll(siteId, files, task.signal).map(async (reading, i) => {
          const result = await reading;
          if (++task.done === task.total - 1 && result.some(({ kind }) => kind === 'raw')) startSolverEarly();
          if (task.signal.aborted && result.length === 0) unread.push(files[i].name);
          else struckOff = this.#finish(siteId, files[i]);
          return result;
        });
        reports.push(...(await Promise.all(readings)).flat());
      };
      // Site files go first, because the stations that they list decide how file names are read.
      for (const job of jobs.filter(({ source }) => isSiteFile(source))) await read([job]);
      await read(jobs.filter(({ source }) => !isSiteFile(source)));
      cancelled = task.signal.aborted;
      if (unread.length > 0) await interruptions.abandon(unread);
    };
    if (jobs.every(({ retry }) => !retry)) notices.dismiss(({ topic }) => topic?.startsWith('import') ?? false);
    await app.changeData('Reading files', readAll, siteId);
    await struckOff;
    const undo = (ids: string[]): Promise<boolean> =>
      app.changeData('Undoing the import', () => undoImports(siteId, ids), siteId);
    for (const notice of noticesFor(reports, cancelled, undo)) notices.add({ ...notice, siteId });
  }
}

export const importer = new Importer();
