import { METHODS } from '../methods';
import type { Group } from '../methods/method';
import { blockMsOf, maintenanceOf, type Limits, type Settings, type Site } from '../model/site';
import { spanOf, widenTo, type Period } from '../basics/time';
import type { Triple } from '../basics/triple';

/** The position that displacements are measured from. */
export interface Reference {
  /** It holds for the blocks that start at or after this time. */
  fromMs: number;
  period: Period;
  positionMm: Triple;
  /** How much data it rests on. */
  seconds: number;
  /** The antenna was changed at `fromMs`. */
  newAntenna: boolean;
  /** The period that the user chose holds no data of this station, so its first 24 hours stand in. */
  substituted: boolean;
}

/** Everything, apart from the epochs, that a group's verdicts depend on. It is plain data. */
export interface Job extends Group {
  settings: Settings;
  /** Per input, in ascending time. A link has none. */
  references: Reference[][];
  maintenance: Period[][];
  swapped: boolean[];
  hasFixed: boolean[];
  /** Per output. */
  limits: Limits[];
  /** Per output, in whole blocks: from its first epoch to its last. */
  spans: Period[];
}

export const referenceAt = (references: readonly Reference[], blockStartMs: number): Reference | undefined =>
  references.findLast(({ fromMs }) => fromMs <= blockStartMs);

export const jobSpan = (job: Job): Period => spanOf(job.spans) as Period;

/** What is known about a baseline that has epochs. */
export interface BaselineFacts {
  extent: Period;
  hasFixed: boolean;
  references: Reference[];
}

export function planJobs(
  site: Site,
  facts: ReadonlyMap<string, BaselineFacts>,
  neighbours: ReadonlyMap<string, string>,
): Job[] {
  const { settings } = site;
  const blockMs = blockMsOf(settings);
  const baselines = site.baselines.filter(({ id }) => facts.has(id));
  return METHODS[settings.method].groups({ ...site, baselines }, neighbours).map(({ inputs, outputs }) => {
    const known = inputs.map(({ baselineId }) => facts.get(baselineId) as BaselineFacts);
    const spans = known.map(({ extent }) => widenTo(extent, blockMs));
    const limits = inputs.map(({ station }) => site.stations.find(({ name }) => name === station)?.limits);
    return {
      inputs,
      outputs,
      settings,
      references: known.map(({ references }) => references),
      maintenance: inputs.map(({ station }) => (station === undefined ? [] : maintenanceOf(site, station))),
      swapped: inputs.map(({ baselineId }) => baselines.some(({ id, swapped }) => id === baselineId && swapped)),
      hasFixed: known.map(({ hasFixed }) => hasFixed),
      // A point takes the limits of the first of its stations that has its own.
      limits: outputs.map((_, i) => (i < inputs.length ? limits[i] : limits.find(Boolean)) ?? settings.limits),
      spans: outputs.map((_, i) => spans[i] ?? spanOf(spans)),
    };
  });
}
