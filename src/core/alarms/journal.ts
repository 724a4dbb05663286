/** Changes of settings, in words. */
import { formatMinute, formatPeriod, type Period } from '../basics/time';
import { COMPONENTS } from '../basics/triple';
import type { Expectation } from '../model/expectation';
import type { Intervention, Limits, Settings, Site, Station } from '../model/site';
import { baselineName } from '../model/stations';
import { AXIS_NAMES } from './limits';

/** Who or what made a change. */
export interface Author {
  by?: string;
  /** The site file's name. */
  file?: string;
}

/** A change of settings, as the alarm log records it. */
export interface JournalEntry extends Author {
  id: string;
  /** By this computer's clock, in GPS time. */
  atMs: number;
  changes: string[];
}

export const LIMIT_ROWS = [
  ['warningMm', 'Warning displacement', 'mm'],
  ['alarmMm', 'Alarm displacement', 'mm'],
  ['warningMmPerDay', 'Warning velocity', 'mm/day'],
  ['alarmMmPerDay', 'Alarm velocity', 'mm/day'],
] as const;

/** Settings by their names, as text. What is not set is left out. */
type Facts = Record<string, string | undefined>;

const periodText = (period: Period): string => `${formatPeriod(period)} GPS time`;

function expectationText(expect: Expectation | undefined): string | undefined {
  if (!expect) return undefined;
  const { trend, seasons, daily, influences = [], learnDays, learnFrom } = expect;
  const parts = [trend && 'trend', seasons && 'seasons', daily && 'daily cycle', ...influences].filter(Boolean);
  const learning = [learnDays && `learnt over ${learnDays} days`, learnFrom && `learnt from ${learnFrom}`];
  return parts.length > 0 ? [...parts, ...learning.filter(Boolean)].join(', ') : 'nothing';
}

const limitFacts = (limits: Limits): Facts => ({
  'Direction of “along”': `${limits.azimuthDeg}°`,
  ...Object.fromEntries(
    LIMIT_ROWS.flatMap(([key, label, unit]) =>
      COMPONENTS.map((axis) => [
        `${label} ${AXIS_NAMES[axis].toLowerCase()}`,
        limits[key][axis] === null ? undefined : `${limits[key][axis]} ${unit}`,
      ]),
    ),
  ),
});

const settingFacts = (settings: Settings): Facts => ({
  Method: settings.method,
  'Block length': `${settings.blockSeconds / 60} min`,
  'Alarm rule': settings.rule,
  'Significance level': `${settings.alpha}`,
  'Search step': `${settings.searchStepSeconds} s`,
  'Reference period': settings.reference ? periodText(settings.reference) : 'each station’s first',
  'Leaving out spikes': settings.cleaning === 'running' ? 'on' : 'off',
  'Multipath template': settings.template ? 'on' : 'off',
  'Velocity window': `${settings.velocityHours} h`,
  'Expected behaviour': expectationText(settings.expect),
  ...limitFacts(settings.limits),
});

const siteFacts = ({ name, settings, solver }: Site): Facts => ({
  'Site name': name,
  ...settingFacts(settings),
  Base: solver?.base,
  'Coordinates of the base': solver?.baseEcefM?.join(', '),
  'Systems solved': solver?.systems?.join(', '),
  'Multipath map': solver?.multipathMap === false ? 'off' : 'on',
});

const factChanges = (before: Facts, after: Facts, of = ''): string[] =>
  Object.keys({ ...before, ...after })
    .filter((key) => before[key] !== after[key])
    .map((key) => `${key}${of}: ${before[key] ?? 'none'} → ${after[key] ?? 'none'}`);

/** For a station or a difference. Limits of its own are told against the site's, which held for it before. */
function ownChanges(name: string, [before, after]: Partial<Station>[], sites: Site[]): string[] {
  const facts = ({ point, neighbour, expect, limits }: Partial<Station>, { settings }: Site): Facts => ({
    Point: point || undefined,
    Neighbour: neighbour || undefined,
    'Expected behaviour': expectationText(expect) ?? 'the site’s',
    Limits: limits ? 'its own' : 'the site’s',
    ...((before.limits || after.limits) && limitFacts(limits ?? settings.limits)),
  });
  return factChanges(facts(before, sites[0]), facts(after, sites[1]), ` of ${name}`);
}

const whom = ({ stations, comment }: Intervention): string =>
  `for ${stations.join(', ') || 'all stations'}${comment ? ` (${comment})` : ''}`;

const listed = ({ rebases, maintenance, differences = [], baselines }: Site): string[] => [
  ...rebases.map(
    (rebase) =>
      `new reference from ${formatMinute(rebase.timeMs)} GPS time${rebase.cause === 'antenna' ? ', with a new antenna,' : ''} ${whom(rebase)}`,
  ),
  ...maintenance.map((work) => `maintenance from ${periodText(work)} ${whom(work)}`),
  ...differences.map(({ name, from, to }) => `the difference ${name}, ${to} less ${from}`),
  ...baselines.flatMap((baseline) => (baseline.swapped ? [`north before east for ${baselineName(baseline)}`] : [])),
];

const named = <T extends { name: string }>(list: T[] | undefined, name: string): T | undefined =>
  list?.find((one) => one.name === name);

/** The stations that have taken a new name in their old place of the list: by old name, the new one. */
export const renamings = (before: Site, after: Site): Map<string, string> =>
  new Map(
    before.stations.flatMap(({ name }, i) => {
      const now = after.stations[i]?.name ?? name;
      return now !== name && !named(after.stations, name) && !named(before.stations, now) ? [[name, now]] : [];
    }),
  );

/** One line for each change that can alter a light or an alarm. */
export function changesBetween(before: Site, after: Site): string[] {
  const oldNames = new Map([...renamings(before, after)].map(([from, to]) => [to, from]));
  const stations = after.stations.flatMap((station) => {
    const { name } = station;
    const old = named(before.stations, oldNames.get(name) ?? name);
    const renaming = oldNames.has(name) ? [`Station ${oldNames.get(name)} renamed ${name}`] : [];
    return [...renaming, ...ownChanges(name, [old ?? {}, station], [before, after])];
  });
  const differences = (after.differences ?? []).flatMap(({ name, limits }) =>
    ownChanges(name, [{ limits: named(before.differences, name)?.limits }, { limits }], [before, after]),
  );
  const [had, has] = [listed(before), listed(after)];
  return [
    ...factChanges(siteFacts(before), siteFacts(after)),
    ...stations,
    ...differences,
    ...had.filter((text) => !has.includes(text)).map((text) => `Removed: ${text}`),
    ...has.filter((text) => !had.includes(text)).map((text) => `Added: ${text}`),
  ];
}
