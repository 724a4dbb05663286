/**
 * The one engine for files and live data. It steps a group block by block, and all that it remembers is in its
 * state, so the same epochs give the same verdicts however they arrived.
 */
import { applyLimits, startLimits, type LimitState } from '../alarms/limits';
import { rebaseMotion, startMotion, stepMotion, type Motion } from '../alarms/motion';
import type { Kernels } from '../kernels';
import { METHODS } from '../methods';
import type { Finding } from '../methods/method';
import { NO_INFLUENCES, type Influences } from '../model/influence';
import type { Series } from '../model/series';
import { blockMsOf } from '../model/site';
import { mean } from '../statistics/moments';
import { POWER_Z } from '../statistics/quantiles';
import type { Period } from '../basics/time';
import { triple } from '../basics/triple';
import { Flag, emptyVerdict, type Verdict } from '../model/verdict';
import { intakesOf } from './blocks';
import { stepExpecting, type Behaviours, type Expected } from './expecting';
import { startIntake, type Intake, type IntakeState } from './intake';
import { referenceAt, type Job } from './job';

export interface EngineState {
  intakes: IntakeState[];
  behaviours: Behaviours;
  method: unknown;
  motions: Motion[];
  limits: LimitState[];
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
  behaviours: job.inputs.map(() => null),
  method: METHODS[job.settings.method].start(job, job.settings),
  motions: job.outputs.map(() => startMotion(blockMsOf(job.settings))),
  limits: job.outputs.map(startLimits),
});

/** Goes on with another block length. Noise differs with the rate, so it is learnt anew. */
export function changePace(state: EngineState, job: Job): void {
  const { intakes, method, motions } = startEngine(job);
  METHODS[job.settings.method].carryOver?.(state.method, method);
  Object.assign(state, { intakes, method, motions });
}

/** Tells the method and the motion of references that begin with this block. Returns the inputs concerned. */
function applyNewReferences(state: EngineState, job: Job, { startMs }: Period): boolean[] {
  return job.references.map((references, input) => {
    const reference = referenceAt(references, startMs);
    if (reference === referenceAt(references, startMs - 1)) return false;
    METHODS[job.settings.method].rebase(state.method, input, reference?.newAntenna ?? false, job.settings);
    state.motions.forEach((motion, output) => {
      if (output !== input && output < job.inputs.length) return;
      rebaseMotion(motion);
      state.limits[output] = startLimits();
    });
    return true;
  });
}

/** What an output's verdict is made of. `intakes` are those that it rests on. */
interface Grounds {
  intakes: Intake[];
  finding?: Finding;
  expected?: Expected;
}

function greyVerdict(state: EngineState, job: Job, output: number, { intakes, expected }: Grounds): Verdict {
  const [{ block }] = intakes;
  const verdict = emptyVerdict(block.period.startMs);
  if (intakes.length === 1 && block.timeMs.length > 0) {
    verdict.epochs = block.timeMs.length;
    verdict.meanMm = triple((c) => mean(block.enuMm[c]));
  }
  // Limits hold from the first block, also while nothing can be expected yet.
  if (expected?.untestedMm) {
    verdict.meanMm = expected.untestedMm;
    verdict.flags |= expected.flags;
    applyLimits(verdict, job.limits[output], state.limits[output]);
  }
  return verdict;
}

function verdictOf(state: EngineState, job: Job, output: number, grounds: Grounds): Verdict {
  const { intakes, finding, expected } = grounds;
  if (!finding) return greyVerdict(state, job, output, grounds);
  const { block } = intakes.find(({ enough }) => enough) ?? intakes[0];
  const { startMs } = block.period;
  const { epochs, sMm, bandMm, lights, flags, onsetBlocksAgo } = finding;
  const meanMm = expected ? triple((c) => finding.meanMm[c] + expected.expectedMm[c]) : finding.meanMm;
  const figures = stepMotion(
    state.motions[output],
    { startMs, meanMm, referenceSeconds: block.referenceSeconds, finding, block },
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
    flags: flags | (expected?.flags ?? 0),
    onsetBlocksAgo: figures.onsetBlocksAgo ?? onsetBlocksAgo,
    detectsInHalfHourMm,
    detectsInDayMm,
    expectedMm: expected?.expectedMm ?? [NaN, NaN, NaN],
    // Named one by one: a spread would make each verdict a slow kind of object.
    accuracyMm: figures.accuracyMm,
    velocityMmPerDay: figures.velocityMmPerDay,
    sVelocityMmPerDay: figures.sVelocityMmPerDay,
    correlationEastNorth: figures.correlationEastNorth,
    shape: figures.shape,
    shapeSize: figures.shapeSize,
  };
  applyLimits(verdict, job.limits[output], state.limits[output]);
  return verdict;
}

const marksOf = ({ maintenance, frozen, unsettled }: Intake): number =>
  (maintenance ? Flag.maintenance : 0) | (frozen ? Flag.frozen : 0) | (unsettled ? Flag.unsettled : 0);

/** Steps through `period`: whole blocks, later than those already stepped. One series per input. */
export function* runBlocks(
  state: EngineState,
  job: Job,
  period: Period,
  days: readonly Series[],
  kernels: Kernels,
  influences: Influences = NO_INFLUENCES,
): Generator<BlockResult> {
  const { settings, inputs } = job;
  for (const intakes of intakesOf(state.intakes, job, period, days)) {
    const block = intakes[0].block.period;
    const rebased = applyNewReferences(state, job, block);
    const blocks = intakes.map((intake) => (intake.enough ? intake.block : undefined));
    const { findings, expected } = stepExpecting(
      state.behaviours,
      job.expect,
      { period: block, blocks, rebased },
      influences,
      (departures) =>
        METHODS[settings.method].step(state.method, departures, { settings, kernels, period: block, inputs }),
    );
    const verdicts = findings.map((finding, output) => {
      const own = output < inputs.length;
      const grounds = { intakes: own ? [intakes[output]] : intakes, finding, expected: expected[output] };
      const verdict = verdictOf(state, job, output, grounds);
      if (own ? rebased[output] : rebased.includes(true)) verdict.flags |= Flag.rebased;
      if (own || !finding) for (const intake of grounds.intakes) verdict.flags |= marksOf(intake);
      return verdict;
    });
    yield { period: block, intakes, findings, verdicts };
  }
}
