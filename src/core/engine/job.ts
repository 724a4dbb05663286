import type { Group } from '../methods/method';
import type { Expectation } from '../model/expectation';
import type { Limits, Settings } from '../model/site';
import { SECOND_MS, spanOf, type Period } from '../basics/time';
import type { Triple } from '../basics/triple';
import type { JointPace } from './pace';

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
  /** The period that the user chose holds no data of this station, so the default period stands in. */
  substituted: boolean;
}

/** Everything, apart from the epochs, that a group's verdicts depend on. It is plain data. */
export interface Job extends Group {
  /** The site's, but with the job's own block length. */
  settings: Settings;
  /** Per input, in ascending time. A link has none. */
  references: Reference[][];
  maintenance: Period[][];
  hasFixed: boolean[];
  /** Per input. */
  expect?: (Expectation | undefined)[];
  /** Per output. */
  limits: Limits[];
  /** Per output, in whole blocks: from its first epoch to its last. */
  spans: Period[];
}

export function referenceAt(references: readonly Reference[], blockStartMs: number): Reference | undefined {
  for (let i = references.length - 1; i >= 0; i--) if (references[i].fromMs <= blockStartMs) return references[i];
  return undefined;
}

export const jobSpan = (job: Job): Period => spanOf(job.spans) as Period;

/** The job as it runs at one of its paces. */
export const jobAt = (job: Job, { blockMs, slowMs }: JointPace): Job => ({
  ...job,
  settings: { ...job.settings, blockSeconds: blockMs / SECOND_MS },
  inputs: job.inputs.map((input, i) => ({ ...input, slowMs: slowMs[i] })),
});
