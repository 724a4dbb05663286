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

export async function analyse(topic: TopicName, study: Study): Promise<Report> {
  const figures = await TOPICS[topic](study);
  return { figures, notes: [...study.notes] };
}
