import type { Kernels } from '../kernels';
import { LONGEST_INTERVAL_MS } from '../model/series';
import type { Settings, Site } from '../model/site';
import type { Period } from '../basics/time';
import { COMPONENTS, COMPONENT_NAMES, type Triple } from '../basics/triple';
import { fixed } from '../basics/words';
import type { Verdict } from '../model/verdict';

/** A baseline that a group reads. */
export interface Input {
  baselineId: string;
  /** The rover's name, or for a link the baseline's. */
  name: string;
  /** The station whose maintenance and new references apply; none for a link. */
  station?: string;
  /** −1 where a link runs the other way. */
  sign: 1 | -1;
  /** The usual time between a slow input's solutions or short sessions; absent at 60 s or less. */
  slowMs?: number;
}

/** Baselines that are worked through together. Groups are independent, and so run in parallel. */
export interface Group {
  inputs: Input[];
  /** The names of the rows that it yields: the first inputs', in their order, and then perhaps a point's. */
  outputs: string[];
}

/** The epochs of one input that are used in one block, as offsets from the reference. Nothing is filled in. */
export interface BlockEpochs {
  period: Period;
  intervalMs: number;
  timeMs: Float64Array;
  enuMm: Triple<Float64Array>;
}

/** The same, with what the engine knows about them. */
export interface Block extends BlockEpochs {
  /** The plain s of its epochs. */
  sMm: Triple;
  /** The share of the expected epochs that is there. */
  coverage: number;
  /** How much data the reference position rests on. */
  referenceSeconds: number;
  /** The block lies within the period of its own reference. */
  inReference: boolean;
  /** Where the last minute's epochs lie, those that the cleaner left out included. */
  tailMm: Triple;
  /** The step to which its epochs were rounded. */
  resolutionMm?: Triple;
  /** The s that the source states for one of its epochs. */
  statedSMm?: Triple;
  /** Where the epochs are departures: the s of what was expected and has been taken off them. */
  sExpectedMm?: Triple;
  /** What is expected is not settled yet, so only sudden changes are judged. */
  learningBehaviour?: boolean;
}

/** Why a block has its colour, ready to be shown. */
export interface Explanation {
  /** One plain sentence to put first. `leadOf` gives it once the limits have had their say. */
  lead?: string;
  rows: { label: string; values: Triple<string> }[];
  notes: string[];
}

/** A method's part of a verdict. */
export type Finding = Pick<Verdict, 'epochs' | 'meanMm' | 'sMm' | 'bandMm' | 'lights' | 'flags' | 'onsetBlocksAgo'> &
  Partial<Pick<Verdict, 'detectsInHalfHourMm' | 'detectsInDayMm'>> & {
    /** The test statistic of the first stage, by which methods are compared at equal false-alarm rates. */
    statistic: Triple;
    /** A step that was found long after its onset, while it is red. NaN in the other components. */
    earlyStepMm?: Triple;
    /** Per epoch of the block, NaN where the method gives none; absent for a point. */
    correctedMm?: Triple<Float64Array>;
    /** To be called before the next step. */
    explain(): Explanation;
  };

export interface StepContext {
  settings: Settings;
  kernels: Kernels;
  period: Period;
  inputs: readonly Input[];
}

export interface Method<State = unknown> {
  label: string;
  summary: string;
  /** `neighbours` maps a rover to the one that correlates best with it. */
  groups(site: Site, neighbours: ReadonlyMap<string, string>): Group[];
  /** The state is plain data, so that it can be stored and cloned. */
  start(group: Group, settings: Settings): State;
  /** One block or none per input goes in, and one finding or none per output comes out. */
  step(state: State, blocks: readonly (Block | undefined)[], context: StepContext): (Finding | undefined)[];
  /** An input has a new reference. With `forget`, it is another antenna too. */
  rebase(state: State, input: number, forget: boolean, settings: Settings): void;
  /** The group's blocks have changed their length, and `to` starts afresh. A red must outlive that. */
  carryOver?(from: State, to: State): void;
}

export const explainRow = (label: string, values: Triple, digits = 2): Explanation['rows'][number] => ({
  label,
  values: values.map((value) => (Number.isFinite(value) ? value.toFixed(digits) : '–')) as Triple<string>,
});

/** Its solutions, or its short sessions, are over a minute apart. */
export const isSlow = ({ intervalMs }: BlockEpochs): boolean => intervalMs > LONGEST_INTERVAL_MS;

/** Says so where it is the rounding of the source, and not its noise, that sets s. */
export function roundingNotes(resolutionMm: Triple | undefined, sMm: Triple): string[] {
  const coarse = COMPONENTS.flatMap((c) =>
    resolutionMm && resolutionMm[c] > sMm[c] ? `${fixed(resolutionMm[c])} mm ${COMPONENT_NAMES[c].toLowerCase()}` : [],
  );
  return coarse.length > 0
    ? [`The source rounds to ${coarse.join(', ')}. Where noise is too small to average that out, s allows for it.`]
    : [];
}
