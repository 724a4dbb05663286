/**
 * The one engine for files and live data. It steps a group block by block, and all that it remembers is in its
 * state, so the same epochs give the same verdicts however they arrived.
 */
import { applyLimits } from '../alarms/limits';
import { rebaseMotion, startMotion, stepMotion, type Motion } from '../alarms/motion';
import type { Kernels } from '../kernels';
import { METHODS } from '../methods';
import type { Finding } from '../methods/method';
import type { Series } from '../model/series';
import { blockMsOf } from '../model/site';
import { mean } from '../statistics/moments';
import { POWER_Z } from '../statistics/quantiles';
import type { Period } from '../basics/time';
import { triple } from '../basics/triple';
import { Flag, emptyVerdict, type Verdict } from '../model/verdict';
import { intakesOf } from './blocks';
import { startIntake, type Intake, type IntakeState } from './intake';
import { referenceAt, type Job } from './job';

export interface EngineState {
  intakes: IntakeState[];
  method: unknown;
  motions: Motion[];
}

export interface BlockResult {
  period: Period;
  /** Per input. */
  intakes: Intake[];
  /** Per output. A grey block has no finding. */
  findings: (Finding | undefined)[];
  verdicts: Verdict[];
}

export const startEngine = (job: Job): EngineState => ({
  intakes: job.inputs.map(startIntake),
  method: METHODS[job.settings.method].start(job, job.settings),
  motions: job.outputs.map(() => startMotion(blockMsOf(job.settings))),
});

/** Tells the method and the motion of references that begin with this block. Returns the inputs concerned. */
function applyNewReferences(state: EngineState, job: Job, { startMs }: Period): boolean[] {
  return job.references.map((references, input) => {
    const reference = referenceAt(references, startMs);
    if (reference === referenceAt(references, startMs - 1)) return false;
    METHODS[job.settings.method].rebase(state.method, input, reference?.newAntenna ?? false, job.settings);
    state.motions.forEach((motion, output) => {
      if (output === input || output >= job.inputs.length) rebaseMotion(motion);
    });
    return true;
  });
}

/** `intakes` are those that the output rests on. */
function verdictOf(motion: Motion, job: Job, output: number, finding: Finding | undefined, intakes: Intake[]): Verdict {
  const { block } = intakes.find(({ enough }) => enough) ?? intakes[0];
  const { startMs } = block.period;
  if (!finding) {
    const seen = intakes.length === 1 && { epochs: block.timeMs.length, meanMm: triple((c) => mean(block.enuMm[c])) };
    return { ...emptyVerdict(startMs), ...seen };
  }
  const { epochs, meanMm, sMm, bandMm, lights, flags, onsetBlocksAgo } = finding;
  const epochVarianceMm2 = triple((c) => block.sMm[c] ** 2);
  const figures = stepMotion(
    motion,
    { startMs, meanMm, epochVarianceMm2, referenceSeconds: block.referenceSeconds },
    job.settings.velocityHours,
  );
  // A method that tests single blocks finds no smaller step by waiting.
  const detectsMm = triple((c) => bandMm[c] + POWER_Z * figures.accuracyMm[c]);
  const { detectsInHalfHourMm = detectsMm, detectsInDayMm = detectsMm } = finding;
  const verdict: Verdict = {
    startMs,
    epochs,
    meanMm,
    sMm,
    bandMm,
    lights: [...lights],
    flags,
    onsetBlocksAgo,
    detectsInHalfHourMm,
    detectsInDayMm,
    expectedMm: [NaN, NaN, NaN],
    ...figures,
  };
  applyLimits(verdict, job.limits[output]);
  return verdict;
}

/** Steps through `period`: whole blocks of one day, which follow on those already stepped. One series per input. */
export function* runBlocks(
  state: EngineState,
  job: Job,
  period: Period,
  days: readonly Series[],
  kernels: Kernels,
): Generator<BlockResult> {
  const { settings, inputs } = job;
  for (const intakes of intakesOf(state.intakes, job, period, days)) {
    const block = intakes[0].block.period;
    const rebased = applyNewReferences(state, job, block);
    const blocks = intakes.map((intake) => (intake.enough ? intake.block : undefined));
    const findings = METHODS[settings.method].step(state.method, blocks, { settings, kernels, period: block, inputs });
    const verdicts = findings.map((finding, output) => {
      const own = output < inputs.length;
      const verdict = verdictOf(state.motions[output], job, output, finding, own ? [intakes[output]] : intakes);
      for (const [input, intake] of intakes.entries()) {
        if (own && input !== output) continue;
        if (rebased[input]) verdict.flags |= Flag.rebased;
        for (const mark of ['maintenance', 'frozen', 'unsettled'] as const)
          if (intake[mark] && (own || !finding)) verdict.flags |= Flag[mark];
      }
      return verdict;
    });
    yield { period: block, intakes, findings, verdicts };
  }
}
