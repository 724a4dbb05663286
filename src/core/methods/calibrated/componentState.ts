/** What one component's test remembers from block to block. */
import { durationsOf } from '../../noise/durations';
import { forgetLevels, startLearner, type Learner } from '../../noise/learner';
import { startDailyCycle, type DailyCycle } from './dailyCycle';
import { startDoubt, type Doubt } from './doubt';
import type { Held } from './held';
import { startRecent, type Recent } from './levels';
import { startRestarts, type Restarts } from './restarts';
import type { EarlyBlock } from './retest';
import { startStepSearch, type StepSearch } from './stepSearch';
import { abandonSwing, startSwings, type Swings } from './swings';

export interface ComponentWatch {
  learner: Learner;
  steps: StepSearch;
  swings: Swings;
  restarts: Restarts;
  cycle: DailyCycle;
  recent: Recent;
  /** The blocks since the reference period began, until they have been tested for the last time. */
  early: EarlyBlock[] | null;
  lastRestartClock: number;
  doubt: Doubt;
  provisional: boolean;
  /** Set while it is red. */
  held: Held | null;
}

export const startComponentWatch = (blockMs: number): ComponentWatch => ({
  learner: startLearner(blockMs),
  steps: startStepSearch(),
  swings: startSwings(),
  restarts: startRestarts(),
  cycle: startDailyCycle(),
  recent: startRecent(durationsOf(blockMs).longestWindow),
  early: [],
  lastRestartClock: 0,
  doubt: startDoubt(),
  provisional: false,
  held: null,
});

export function dropEvidence(watch: ComponentWatch): void {
  watch.steps = startStepSearch();
  watch.recent = startRecent(watch.recent.most);
  watch.held = null;
}

export function rebaseComponent(watch: ComponentWatch): void {
  dropEvidence(watch);
  forgetLevels(watch.learner);
  abandonSwing(watch.swings);
  watch.cycle = startDailyCycle();
  watch.early = [];
}
