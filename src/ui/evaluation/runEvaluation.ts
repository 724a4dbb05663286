import { proxy } from 'comlink';
import { METHOD_NAMES } from '../../core/site';
import { roversOf } from '../../core/stations';
import { daysOf } from '../../core/time';
import type { Contender, Evaluation, EvaluationApi, Scores } from '../../workers/evaluation.worker';
import { Runner, WORKERS_FOR_LONG_WORK } from '../../workers/runner';
import { activity } from '../state/activity.svelte';

const runner = new Runner<EvaluationApi>(
  () => new Worker(new URL('../../workers/evaluation.worker.ts', import.meta.url), { type: 'module' }),
  WORKERS_FOR_LONG_WORK,
);

/** Every method in a worker of its own. */
export function runEvaluation(evaluation: Evaluation): Promise<Scores[]> {
  const inPoint = roversOf(evaluation.site).some(({ name, station }) => name === evaluation.name && station.point);
  const contenders: Contender[] = inPoint ? [...METHOD_NAMES, 'point'] : [...METHOD_NAMES];
  return activity.run('Evaluating', async (task) => {
    // The dissertation's three methods go through the days twice.
    task.total = daysOf(evaluation.period).length * (contenders.length + 3);
    const onDay = (): void => void task.done++;
    try {
      return await Promise.all(
        contenders.map((contender) =>
          runner.run((api) => api.evaluate(evaluation, contender, proxy(onDay)), task.signal),
        ),
      );
    } finally {
      task.cancel();
      runner.rest();
    }
  });
}
