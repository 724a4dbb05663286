/** What becomes of a receiver's raw data, in the words of its card. */
import type { Site } from '../../core/model/site';
import type { Status } from '../../core/solver/solution';
import { sum } from '../../core/statistics/moments';
import type { Assignment } from '../../receiver/memory';
import { stationOf } from '../../store/recordings';
import { MINUTE_MS } from '../../core/basics/time';
import type { Survey } from '../../workers/solver/survey';

/** Raw data is solved every minute or two, so a solution that is older than this has stopped. */
const CURRENT_MS = 3 * MINUTE_MS;

export interface SolutionWords {
  label: string;
  /** Why there is no fixed position, and what to do. */
  advice?: string;
  /** It passes by itself. */
  passing?: boolean;
  fixedEpochs?: number;
}

const NO_ORBITS: SolutionWords = {
  label: 'No orbits yet',
  advice: 'The satellites send their orbits within a minute under open sky. Solving begins after that.',
  passing: true,
};

const BY_STATUS: Record<Status, SolutionWords> = {
  fixed: { label: 'Fixed' },
  searching: {
    label: 'Searching',
    advice: 'Only fixed positions drive the lights. On one band, a fix takes some minutes of unbroken signal.',
    passing: true,
  },
  weak: { label: 'Weak geometry', advice: 'The satellites are too few, or too close together, to prove a position.' },
  noisy: { label: 'Disturbed signals', advice: 'The signals fit no one position. Give the antenna a freer sky.' },
  fewSatellites: { label: 'Too few satellites', advice: 'It has fewer than four satellites in common with the base.' },
  noOrbits: NO_ORBITS,
};

const growth = new Map<string, { endMs: number; atMs: number }>();

/** By the computer's clock, since a simulated receiver's runs far ahead of any solver. */
function sinceGrowthMs(key: string, endMs: number): number {
  const known = growth.get(key);
  const atMs = known && Number.isFinite(known.endMs) && endMs > known.endMs ? Date.now() : (known?.atMs ?? -Infinity);
  growth.set(key, { endMs, atMs });
  return Date.now() - atMs;
}

interface Circumstances {
  site: Site;
  survey?: Survey;
  /** By the receiver's clock. */
  nowMs?: number;
  recording: boolean;
  hasRtk: boolean;
}

/** Undefined for an RTK receiver in a site that solves nothing. */
export function solutionOf(
  { station, role }: Assignment,
  { site, survey, nowMs = 0, recording, hasRtk }: Circumstances,
): SolutionWords | undefined {
  if (!site.solver) {
    if (hasRtk) return undefined;
    const advice = 'To have its positions solved here, give the receiver on stable ground the role Base.';
    return site.baselines.length > 0 ? { label: 'Not solved here' } : { label: 'No base', advice };
  }
  if (!recording) return { label: 'Not solved', advice: 'Only what is recorded is solved.' };
  const [name, base] = [stationOf(site, station).name, survey?.base ?? site.solver.base];
  if (name === base) return { label: 'Base' };
  if (role === 'base') return { label: 'Solved as a rover', advice: `The site’s raw data is solved against ${base}.` };
  const isCurrent = (wanted: string): boolean => {
    const endMs = survey?.stations.find((one) => one.name === wanted)?.period.endMs ?? -Infinity;
    return Math.min(nowMs - endMs, sinceGrowthMs(`${site.id} ${wanted}`, endMs)) < CURRENT_MS;
  };
  if (!isCurrent(name))
    return { label: 'Collecting', advice: 'Raw data is solved every minute or two.', passing: true };
  if (!isCurrent(base)) return { label: 'Waiting for the base', advice: `No measurements of ${base} are arriving.` };
  const solved = survey?.baselines.filter(({ to, link }) => to === name && !link) ?? [];
  const words = solved[0]?.latestStatus ? BY_STATUS[solved[0].latestStatus] : NO_ORBITS;
  return { ...words, fixedEpochs: sum(solved.map(({ fixed }) => fixed)) };
}
