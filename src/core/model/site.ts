import type { Expectation } from './expectation';
import type { Frame } from './frame';
import type { Presentation } from './presentation';
import type { Solving } from './solving';
import type { Surroundings } from '../planner/surroundings';
import { SECOND_MS, type Period } from '../basics/time';
import type { Triple } from '../basics/triple';

export const METHOD_NAMES = ['original', 'temporal', 'spatial', 'calibrated'] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

/** `light`: amber, then red on a second block. `three`: red at once beyond 3 s. `single`: red at once beyond t·s. */
export const RULE_NAMES = ['light', 'three', 'single'] as const;
export type RuleName = (typeof RULE_NAMES)[number];

/** Sizes along, across and up; null where there is no limit. */
export type LimitRow = Triple<number | null>;

export interface Limits {
  /** The direction of "along", clockwise from north. "Across" points 90° to its right. */
  azimuthDeg: number;
  warningMm: LimitRow;
  alarmMm: LimitRow;
  warningMmPerDay: LimitRow;
  alarmMmPerDay: LimitRow;
}

export interface Settings {
  method: MethodName;
  blockSeconds: number;
  alpha: number;
  /** Method 1's ΔT at 1 Hz. It scales with the interval. */
  searchStepSeconds: number;
  rule: RuleName;
  /** null: each station's first 24 hours. */
  reference: Period | null;
  cleaning: 'running' | 'none';
  /** Whether `calibrated` subtracts its multipath template. */
  template: boolean;
  velocityHours: number;
  limits: Limits;
  expect?: Expectation;
}

export interface Station {
  name: string;
  /** Plan position in metres, east and north. */
  x?: number;
  y?: number;
  point?: string;
  /** Method 2's neighbour; by default the station that correlates best. */
  neighbour?: string;
  /** Replace the site's limits. */
  limits?: Limits;
  /** Replaces the site's expectation. An empty one expects nothing. */
  expect?: Expectation;
  /** For RINEX headers. */
  marker?: string;
  antennaType?: string;
  antennaHeightM?: number;
}

/** The names at a baseline's ends. `from` is null where the source names only the rover. */
export interface Ends {
  from: string | null;
  to: string;
}

export interface Baseline extends Ends {
  id: string;
  frame: Frame;
  /** The files give north before east. */
  swapped?: boolean;
  /** The ends under which its files were known before a renaming, so that more of them still join. */
  aliases?: Ends[];
  /** Our own solution wins over imported positions of the same time. */
  preferSolved?: boolean;
}

/** Something that the user did to some stations; to all of them where the list is empty. */
export interface Intervention {
  stations: string[];
  comment: string;
}

/** A new reference from `timeMs` on. After an antenna change, what was learnt about the station is dropped too. */
export interface Rebase extends Intervention {
  timeMs: number;
  cause: 'movement' | 'antenna';
}

export type Maintenance = Intervention & Period;

/** The displacement of one station less another's, such as a joint's opening. It has a row and a light of its own. */
export interface Difference {
  name: string;
  /** `to` less `from`. */
  from: string;
  to: string;
  limits?: Limits;
}

export interface Site extends Presentation {
  id: string;
  name: string;
  simulated: boolean;
  settings: Settings;
  stations: Station[];
  baselines: Baseline[];
  rebases: Rebase[];
  maintenance: Maintenance[];
  /** The planner's floors and walls. */
  surroundings?: Surroundings;
  differences?: Difference[];
  solver?: Solving;
}

export const MOST_STATIONS = 200;

/** How long the calibrated method takes to learn a site. */
export const LEARNING_DAYS = 7;

export const SETTING_RANGES = {
  alpha: [0.000001, 0.5],
  searchStepSeconds: [0.05, 20],
  velocityHours: [0.25, 720],
} as const;

/** Blocks are whole minutes, and a day holds a whole number of them. */
export const isBlockLength = (seconds: number): boolean => seconds > 0 && seconds % 60 === 0 && 86_400 % seconds === 0;

export const noLimits = (): Limits => ({
  azimuthDeg: 0,
  warningMm: [null, null, null],
  alarmMm: [null, null, null],
  warningMmPerDay: [null, null, null],
  alarmMmPerDay: [null, null, null],
});

export const defaultSettings = (): Settings => ({
  method: 'calibrated',
  blockSeconds: 900,
  alpha: 0.05,
  searchStepSeconds: 1,
  rule: 'light',
  reference: null,
  cleaning: 'running',
  template: true,
  velocityHours: 24,
  limits: noLimits(),
});

export function newSite(id: string, name: string): Site {
  const settings = defaultSettings();
  return { id, name, simulated: false, settings, stations: [], baselines: [], rebases: [], maintenance: [] };
}

export const blockMsOf = ({ blockSeconds }: Settings): number => blockSeconds * SECOND_MS;

export const concerns = ({ stations }: Intervention, station: string): boolean =>
  stations.length === 0 || stations.includes(station);

export const maintenanceOf = ({ maintenance }: Site, station: string): Period[] =>
  maintenance.filter((work) => concerns(work, station)).map(({ startMs, endMs }) => ({ startMs, endMs }));

/** Sorts `a4` before `a10`, the same way in every locale. */
export const compareNames: (a: string, b: string) => number = new Intl.Collator('en', { numeric: true }).compare;
