/** Watches the three components of one displacement, with the noise that belongs to the time of day. */
import { DAY_MS, MINUTE_MS, dayOf } from '../../basics/time';
import { COMPONENTS, triple, type Triple } from '../../basics/triple';
import { Flag } from '../../model/verdict';
import { durationsOf } from '../../noise/durations';
import type { Finding } from '../method';
import { rebaseComponent, startComponentWatch, type ComponentWatch } from './componentState';
import { watchComponent, type ComponentSample } from './componentWatch';
import { explainWatch } from './explain';
import { receptionFactors, startReception, statedFactor, type Reception } from './reception';
import type { Restart } from './restarts';
import type { Sample } from './sample';
import { addPassingAlarms, addSurprise, extraRedZ, startTails, timeOfDayFactor, type Tails } from './tails';

/** A shorter outage seldom makes a solution start afresh. */
const LEAST_GAP_MS = 30 * MINUTE_MS;

export interface Watch {
  blockMs: number;
  components: Triple<ComponentWatch>;
  reception: Reception;
  tails: Tails;
  /** The most that a block has had. */
  mostEpochs: number;
  /** Where the latest block with data began. */
  lastMs: number | null;
}

export const startWatch = (blockMs: number): Watch => ({
  blockMs,
  components: triple(() => startComponentWatch(blockMs)),
  reception: startReception(),
  tails: startTails(),
  mostEpochs: 0,
  lastMs: null,
});

export const rebaseWatch = (watch: Watch): void => watch.components.forEach(rebaseComponent);

/** Keeps what is red when blocks change their length. */
export function carryRedOver(from: Watch, to: Watch): void {
  const ratio = from.blockMs / to.blockMs;
  from.components.forEach(({ held }, c) => {
    if (!held) return;
    const [onsetClock, awayBlocks] = [Math.floor(held.onsetClock * ratio), Math.ceil(held.awayBlocks * ratio)];
    to.components[c].held = { ...held, onsetClock, awayBlocks, backBlocks: 0, backSumMm: 0 };
  });
}

function restartBefore(startMs: number, lastMs: number, spacingMs: number): Restart | undefined {
  if (startMs - lastMs - spacingMs >= Math.max(LEAST_GAP_MS, 2 * spacingMs)) return 'gap';
  return spacingMs < DAY_MS / 2 && dayOf(startMs) !== dayOf(lastMs) ? 'midnight' : undefined;
}

/** Filled in again for each component of each block, because making one costs as much as a test does. */
const own = {} as ComponentSample;

/** Takes the next block that has data. */
export function watchBlock(watch: Watch, sample: Sample, startMs: number): Finding {
  const { components, reception, tails, blockMs } = watch;
  const { slow } = sample;
  const middleMs = startMs + blockMs / 2;
  const clock = Math.floor(startMs / blockMs);
  const spacingMs = Math.max(blockMs, sample.intervalMs);
  const lastMs = watch.lastMs ?? startMs;
  watch.lastMs = startMs;
  watch.mostEpochs = Math.max(watch.mostEpochs, sample.epochs);
  const factors = receptionFactors(reception, sample.roughnessMm, middleMs, blockMs);
  for (const c of COMPONENTS) {
    const stated = statedFactor(reception, c, sample.statedSMm[c]);
    // Fast epochs show their own quality, so there a stated s only counts where it is clearly worse.
    if (slow || stated > Math.max(2, factors[c])) factors[c] = stated;
  }
  own.clock = clock;
  own.elapsed = Math.max(1, Math.round((startMs - lastMs) / spacingMs));
  own.restart = restartBefore(startMs, lastMs, spacingMs);
  own.slow = slow;
  own.provisional = sample.learningBehaviour;
  own.timeOfDayFactor = timeOfDayFactor(tails, middleMs);
  own.extraRedZ = extraRedZ(tails);
  own.referenceSeconds = sample.referenceSeconds;
  own.inReference = sample.inReference;
  const sparseShare = slow ? 0 : Math.max(0, 1 / sample.epochs - 2 / watch.mostEpochs);
  const judged = triple((c) => {
    own.valueMm = sample.valueMm[c];
    own.lastingMm = sample.lastingMm[c];
    own.baseFactor = sample.factor[c];
    own.receptionFactor = factors[c];
    own.epochVarianceMm2 = sample.epochVarianceMm2[c];
    own.expectedMm2 = sample.sExpectedMm[c] * sample.sExpectedMm[c];
    own.resolutionMm = sample.resolutionMm[c];
    own.sparseMm2 = sparseShare && sparseShare * sample.epochVarianceMm2[c];
    return watchComponent(components[c], own);
  });

  // A few grey blocks a day do not prolong the learning.
  const { blocksSeen } = components[0].learner;
  let flags = blocksSeen < 0.95 * durationsOf(blockMs).learning ? Flag.learning : 0;
  let onsetBlocksAgo = 0;
  let passed = 0;
  let earlyStepMm: Triple | undefined;
  for (const c of COMPONENTS) {
    for (const surprise of judged[c].surprises) addSurprise(tails, surprise, middleMs);
    if (judged[c].passed) passed++;
    const { held } = components[c];
    if (!held) continue;
    flags |= Flag.movement | (held.inReference ? Flag.stepInReference : 0);
    onsetBlocksAgo = Math.max(onsetBlocksAgo, clock - held.onsetClock);
    if (held.early) (earlyStepMm ??= [NaN, NaN, NaN])[c] = held.sizeMm;
  }
  addPassingAlarms(tails, passed, blockMs);

  const { 0: east, 1: north, 2: up } = judged;
  return {
    epochs: sample.epochs,
    meanMm: sample.valueMm,
    sMm: [east.sMm, north.sMm, up.sMm],
    bandMm: [east.amberZ * east.sMm, north.amberZ * north.sMm, up.amberZ * up.sMm],
    statistic: [east.brief.z, north.brief.z, up.brief.z],
    lights: [east.light, north.light, up.light],
    flags,
    onsetBlocksAgo,
    earlyStepMm,
    detectsInHalfHourMm: [east.detectsInHalfHourMm, north.detectsInHalfHourMm, up.detectsInHalfHourMm],
    detectsInDayMm: [east.detectsInDayMm, north.detectsInDayMm, up.detectsInDayMm],
    explain: () => explainWatch(components, sample, judged, factors),
  };
}
