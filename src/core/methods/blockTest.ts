/** The dissertation's test and light [6.6.1], shared by the three methods that only differ in how they get s. */
import { worstLight, type Light } from '../model/light';
import { blockMsOf, type RuleName, type Site } from '../model/site';
import { roversOf, type Rover } from '../model/stations';
import { roundingVarianceMm2 } from '../noise/rounding';
import { median } from '../statistics/median';
import { mean } from '../statistics/moments';
import { tQuantile } from '../statistics/quantiles';
import { triple, type Triple } from '../basics/triple';
import { Flag } from '../model/verdict';
import { watchSlow } from './calibrated/antenna';
import { carryRedOver, rebaseWatch, startWatch, type Watch } from './calibrated/watch';
import {
  explainRow,
  isSlow,
  roundingNotes,
  type Block,
  type Explanation,
  type Finding,
  type Group,
  type Input,
  type Method,
  type StepContext,
} from './method';

/** Keeps T finite for data without noise. */
const LEAST_S_MM = 0.01;
/** An s this many times the usual is no longer noise. */
const SWOLLEN = 8;
const REMEMBERED_BLOCKS = 96;

export const RULE_LABELS: Record<RuleName, string> = {
  light: 'Traffic light',
  three: 'One block against 3',
  single: 'One block against t',
};

export interface Estimate {
  sMm: Triple;
  /** The degrees of freedom that the correction has used up. */
  spent: Triple;
  correctedMm: Triple<Float64Array>;
  flags?: number;
  explain?(): Explanation;
}

/** `streak` counts the blocks in a row that were above the quantile, this one included. */
export function lightByRule(rule: RuleName, streak: number): Light {
  if (streak === 0) return 'green';
  return rule === 'light' && streak === 1 ? 'amber' : 'red';
}

export const roverInput = ({ name, baseline }: Rover): Input => ({
  baselineId: baseline.id,
  name,
  station: baseline.to,
  sign: 1,
});

export const groupPerRover = (site: Site): Group[] =>
  roversOf(site).map((rover) => ({ inputs: [roverInput(rover)], outputs: [rover.name] }));

interface TestState {
  /** A grey block neither lengthens nor ends a streak. */
  streaks: Triple;
  /** The plain s of the latest blocks. */
  recentSMm: Triple<number[]>;
  /** Tests slow solutions, which have no s of their own. */
  watch: Watch;
}

/** A large movement inside a block swells its s along with its mean, so that T stays small. */
function sIsSwollen({ recentSMm }: TestState, block: Block, meanMm: Triple): Triple<boolean> {
  return triple((c) => {
    const [sMm, usualMm] = [block.sMm[c], median(recentSMm[c])];
    if (recentSMm[c].push(sMm) > REMEMBERED_BLOCKS) recentSMm[c].shift();
    return sMm > SWOLLEN * usualMm && Math.abs(meanMm[c]) > 3 * usualMm;
  });
}

function judge(state: TestState, block: Block, estimate: Estimate, { settings }: StepContext): Finding {
  const epochs = block.timeMs.length;
  const meanMm = triple((c) => mean(block.enuMm[c]));
  const sMm = triple((c) => {
    const roundingMm2 = roundingVarianceMm2(block.resolutionMm?.[c], block.sMm[c] ** 2);
    return Math.hypot(Math.max(estimate.sMm[c], Math.sqrt(roundingMm2), LEAST_S_MM), block.sExpectedMm?.[c] ?? 0);
  });
  const freedom = triple((c) => Math.max(1, epochs - 1 - estimate.spent[c]));
  const quantile = triple((c) => (settings.rule === 'three' ? 3 : tQuantile(1 - settings.alpha / 2, freedom[c])));
  const statistic = triple((c) => Math.abs(meanMm[c]) / sMm[c]);
  state.streaks = triple((c) => (statistic[c] > quantile[c] ? state.streaks[c] + 1 : 0));
  const swollen = sIsSwollen(state, block, meanMm);
  const lights = triple((c) =>
    worstLight([lightByRule(settings.rule, state.streaks[c]), swollen[c] ? 'amber' : 'green']),
  );
  return {
    epochs,
    meanMm,
    sMm,
    bandMm: triple((c) => quantile[c] * sMm[c]),
    statistic,
    lights,
    flags: (estimate.flags ?? 0) | (lights.includes('red') ? Flag.movement : 0),
    onsetBlocksAgo: Math.max(1, ...state.streaks) - 1,
    correctedMm: estimate.correctedMm,
    explain() {
      const { rows = [], notes = [] } = estimate.explain?.() ?? {};
      const test = [
        explainRow('Mean (mm)', meanMm),
        explainRow('s (mm)', sMm),
        explainRow('T = |mean| / s', statistic),
        explainRow('Quantile', quantile),
        explainRow('Degrees of freedom', freedom, 0),
        explainRow('Blocks in a row above the quantile', state.streaks, 0),
      ];
      const swelling = swollen.includes(true)
        ? [
            `The epochs scatter over ${SWOLLEN} times as much as usual, which hides movement from T, so the block is at least amber.`,
          ]
        : [];
      const rule = settings.rule === 'light' ? 'is amber, and a second one in a row is red' : 'is red';
      return {
        rows: [...test, ...rows],
        notes: [
          `A block whose T is above the quantile ${rule}.`,
          ...swelling,
          ...notes,
          ...roundingNotes(block.resolutionMm, sMm),
        ],
      };
    },
  };
}

/** Makes a method of a way to estimate a block's s. */
export function testedMethod(
  description: Pick<Method, 'label' | 'summary' | 'groups'>,
  estimate: (block: Block, others: readonly (Block | undefined)[], context: StepContext) => Estimate,
): Method<TestState> {
  const note = `“${description.label}” needs an epoch a minute or more. These solutions are tested against the noise learnt from them, as “Calibrated” does.`;
  return {
    ...description,
    start: (_, settings) => ({ streaks: [0, 0, 0], recentSMm: [[], [], []], watch: startWatch(blockMsOf(settings)) }),
    step(state, [block, ...others], context) {
      if (!block || !isSlow(block)) return [block && judge(state, block, estimate(block, others, context), context)];
      const { finding } = watchSlow(state.watch, block, note);
      finding.flags |= Flag.needsFasterData;
      return [finding];
    },
    rebase(state, input, forget, settings) {
      if (input !== 0) return;
      state.streaks = [0, 0, 0];
      if (forget) state.watch = startWatch(blockMsOf(settings));
      else rebaseWatch(state.watch);
    },
    carryOver(from, to) {
      to.streaks = from.streaks;
      carryRedOver(from.watch, to.watch);
    },
  };
}
