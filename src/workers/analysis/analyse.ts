import { Study, type Choices, type Source } from '../../core/analysis/study';
import { analyse, type Report, type TopicName } from '../../core/analysis/topics';
import { loadKernels } from '../../core/kernels';
import { slowMsOver } from '../../core/engine/pace';
import { allocateSeries, usableEpochs } from '../../core/model/series';
import type { Site } from '../../core/model/site';
import { feedsOf, readFeed } from '../../store/feeds';

export async function analyseTopic(
  site: Site,
  topic: TopicName,
  choices: Choices,
  endMs: number,
  progress: Source['progress'],
): Promise<Report> {
  const feeds = await feedsOf(site);
  const source: Source = {
    endMs,
    progress,
    async read({ id }, period) {
      const feed = feeds.get(id);
      return feed ? usableEpochs(await readFeed(site.id, feed, period)) : allocateSeries(0);
    },
    slowMs: ({ id }, period) => slowMsOver(feeds.get(id)?.paces ?? [], period),
  };
  return analyse(topic, new Study(site, choices, source, await loadKernels()));
}
