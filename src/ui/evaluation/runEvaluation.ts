import { proxy } from 'comlink';
import { METHOD_NAMES } from '../../core/model/site';
import { roversOf } from '../../core/model/stations';
import { daysOf } from '../../core/basics/time';
import type { Contender, Evaluation, Scores } from '../../workers/evaluation/evaluate';
import { evaluationPool } from '../../workers/evaluation/pool';
import { activity } from '../../app/page/activity.svelte';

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
          evaluationPool.run((api) => api.evaluate(evaluation, contender, proxy(onDay)), task.signal),
        ),
      );
    } finally {
      task.cancel();
      evaluationPool.rest();
    }
  });
}
