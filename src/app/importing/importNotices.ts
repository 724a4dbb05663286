import type { FileReport } from '../../workers/monitor/importFile';
import { counted } from '../../core/basics/words';
import type { Notice } from '../page/notices.svelte';

const MOST_SINGLE_ERRORS = 8;

type Of<Kind> = Extract<FileReport, { kind: Kind }>;

/** What to tell the user about a batch of files. */
export function noticesFor(reports: FileReport[], cancelled: boolean, undo: (ids: string[]) => unknown): Notice[] {
  const of = <Kind extends FileReport['kind']>(kind: Kind): Of<Kind>[] =>
    reports.filter((report): report is Of<Kind> => report.kind === kind);
  const records = of('stored').map(({ record }) => record);
  const epochs = records.reduce((total, record) => total + record.epochs, 0);
  const floats = records.reduce((total, record) => total + (record.fixed > 0 ? record.epochs - record.fixed : 0), 0);
  const stations = new Set(of('stored').map(({ baseline }) => baseline));
  const added = new Set(records.map(({ name }) => name));
  const unchanged = new Set(of('unchanged').flatMap(({ name }) => (added.has(name) ? [] : [name])));
  const ppp = records.filter(({ format }) => format.includes('PPP'));
  const summary = [
    cancelled && 'Cancelled. Files that had been read by then are stored whole, and the others not at all.',
    records.length > 0 &&
      `Added ${counted(added.size, 'file')} with ${counted(epochs, 'epoch')} to ${stations.size === 1 ? [...stations][0] : counted(stations.size, 'baseline')}.`,
    floats > 0 && `${counted(floats, 'float epoch')} left out.`,
    ppp.length > 0 && `${ppp.length === records.length ? 'They' : 'Some'} are PPP solutions.`,
    unchanged.size > 0 && `${counted(unchanged.size, 'file')} held nothing new.`,
    ...of('influences').map(
      ({ name, names }) =>
        `Added the ${names.length === 1 ? 'influence' : 'influences'} ${names.join(', ')} from ${name}.`,
    ),
    of('influences').length > 0 && 'An influence is used once it is ticked under Settings, Expected behaviour.',
    ...of('site').map(({ name }) => `The settings of ${name} apply.`),
  ].filter(Boolean);
  const assumptions = new Set([...records, ...of('influences')].flatMap((record) => record.assumptions));
  const warnings = [
    ...[...records, ...of('recording'), ...of('raw'), ...of('site'), ...of('influences')].flatMap(
      ({ name, warnings }) => warnings.map((warning) => `${name}: ${warning}`),
    ),
    ...of('unchanged')
      .filter(({ conflicts }) => conflicts > 0)
      .map(
        ({ name, baseline, conflicts }) =>
          `${name}: ${counted(conflicts, 'epoch')} differ from those that ${baseline} has for the same times. The stored ones are kept; undo their import to replace them.`,
      ),
  ];
  const refusals = of('refused').map(({ message }) => message);
  const group = (level: Notice['level'], topic: string, lines: string[], text: string): Notice[] =>
    lines.length === 0
      ? []
      : [{ level, topic: `import ${topic}`, ...(lines.length === 1 ? { text: lines[0] } : { text, details: lines }) }];
  const action = records.length > 0 ? { label: 'Undo', run: () => undo(records.map(({ id }) => id)) } : undefined;
  return [
    ...refusals
      .slice(0, MOST_SINGLE_ERRORS)
      .flatMap((message, i) => group('error', `refusal ${of('refused')[i].name}`, [message], '')),
    ...group(
      'error',
      'refusals',
      refusals.slice(MOST_SINGLE_ERRORS),
      `${refusals.length - MOST_SINGLE_ERRORS} more files were refused.`,
    ),
    ...group('warning', 'warnings', [...new Set(warnings)], `${new Set(warnings).size} warnings about the files.`),
    ...(summary.length > 0
      ? [
          {
            level: 'info' as const,
            topic: 'import summary',
            text: summary.join(' '),
            details: [...assumptions],
            action,
          },
        ]
      : []),
    ...group(
      'info',
      'recordings',
      of('recording').map(({ name, summary }) => `${name}: ${summary}`),
      `${of('recording').length} receiver logs were stored.`,
    ),
    ...group(
      'info',
      'raw',
      of('raw').map(({ name, summary }) => `${name}: ${summary}`),
      `${of('raw').length} raw data files were stored.`,
    ),
    ...group(
      'info',
      'strays',
      of('stray').map(({ name, what }) => `${name} was passed over: ${what}`),
      `${of('stray').length} files hold no positions and were passed over.`,
    ),
  ];
}
