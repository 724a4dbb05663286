import { Study, type Choices, type Source } from '../../core/analysis/study';
import { analyse, type Report, type TopicName } from '../../core/analysis/topics';
import { loadKernels } from '../../core/kernels';
import { concatSeries, selectEpochs, seriesWithin, usableFlags, type Series } from '../../core/model/series';
import type { Baseline, Site } from '../../core/model/site';
import { daysOf, type Period } from '../../core/basics/time';
import { readDay } from '../../store/epochs';

async function readUsable(siteId: string, baseline: Baseline, period: Period): Promise<Series> {
  const days = await Promise.all(daysOf(period).map((day) => readDay(siteId, baseline, day)));
  return concatSeries(days.map((day) => seriesWithin(selectEpochs(day, usableFlags(day)), period)));
}

export async function analyseTopic(
  site: Site,
  topic: TopicName,
  choices: Choices,
  endMs: number,
  progress: Source['progress'],
): Promise<Report> {
  const source: Source = { endMs, progress, read: (baseline, period) => readUsable(site.id, baseline, period) };
  return analyse(topic, new Study(site, choices, source, await loadKernels()));
}
