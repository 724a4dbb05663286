import { HOUR_MS } from '../../basics/time';
import { needsFasterData } from '../../engine/fasterData';
import type { Figure } from '../figures';
import type { Study } from '../study';
import { array } from './array';
import { autocorrelation } from './autocorrelation';
import { comparison } from './comparison';
import { days } from './days';
import { methods } from './methods';
import { pair } from './pair';
import { quality } from './quality';
import { series } from './series';
import { spatialSteps } from './spatialSteps';
import { spectrum } from './spectrum';
import { stationsByMethod } from './stationsByMethod';
import { temporalSteps } from './temporalSteps';

const TOPICS = {
  quality,
  series,
  comparison,
  autocorrelation,
  spectrum,
  days,
  pair,
  array,
  methods,
  stationsByMethod,
  temporalSteps,
  spatialSteps,
};

export type TopicName = keyof typeof TOPICS;

export interface Report {
  notes: string[];
  figures: Figure[];
}

/** These correct the epochs within a block. The others take a day at a time, which needs two dozen epochs. */
const OF_BLOCKS: TopicName[] = ['methods', 'stationsByMethod', 'temporalSteps', 'spatialSteps'];

function checkRate(topic: TopicName, { rover, source, choices, notes }: Study): void {
  const slowMs = source.slowMs?.(rover.baseline, choices.window);
  if (slowMs === undefined) return;
  if (OF_BLOCKS.includes(topic)) throw needsFasterData(rover.name, 'This analysis', slowMs);
  if (slowMs > HOUR_MS) throw needsFasterData(rover.name, 'This analysis', slowMs, 'an hour');
  notes.add('Multipath comes in waves of minutes, which solutions this far apart cannot show.');
}

export async function analyse(topic: TopicName, study: Study): Promise<Report> {
  checkRate(topic, study);
  const figures = await TOPICS[topic](study);
  return { figures, notes: [...study.notes] };
}
