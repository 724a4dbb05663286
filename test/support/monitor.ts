import 'fake-indexeddb/auto';
import { createSite, updateSite } from '../../src/store/sites';
import { analyseJob, surveyResults } from '../../src/workers/monitor/analyse';
import { exportBlocks, exportSeries } from '../../src/workers/monitor/exports';
import { importFile } from '../../src/workers/monitor/importFile';
import { overviewOf } from '../../src/workers/monitor/overview';
import { planSite } from '../../src/workers/monitor/plan';
import { refreshSite, resultsOf } from '../../src/workers/monitor/refresh';
import { allVerdictsOf, rowNamed } from '../../src/workers/monitor/rows';
import { plainCsv } from './epochs';

/** A site in a fake IndexedDB, driven through the workers' own functions. */
export async function testSite(settings = {}, fields = {}) {
  const { id } = await createSite('Test', fields);
  const edit = (change) => updateSite(id, change);
  await edit((site) => Object.assign(site.settings, settings));

  /** Returns the plan, and how many days had to be worked out. */
  async function analyse() {
    const plan = await planSite(id);
    const firstMissing = await surveyResults(plan);
    let days = 0;
    for (const [i, job] of plan.jobs.entries())
      if (firstMissing[i] >= 0) await analyseJob(job, firstMissing[i], () => days++);
    return { plan, days, overview: await overviewOf(plan) };
  }

  /** As the page does it: short work in the viewer, and the rest in the pool. Also returns what was left to that. */
  async function refresh() {
    const { plan, firstMissing, shown } = await refreshSite(id, true);
    for (const [i, job] of plan.jobs.entries())
      if (firstMissing[i] >= 0) await analyseJob(job, firstMissing[i], () => {});
    return { plan, firstMissing, ...(shown ?? (await resultsOf(plan))) };
  }

  return {
    id,
    refresh,
    edit,
    analyse,
    /** Takes text, or rows as `epochs` makes them. */
    add: async (name, content, options) =>
      (await importFile(id, name, new Blob([typeof content === 'string' ? content : plainCsv(content)]), options))[0],
    verdicts: async (name) => allVerdictsOf(rowNamed((await analyse()).plan, name)),
    blocksCsv: async () => (await exportBlocks((await analyse()).plan)).text(),
    seriesCsv: async () => (await exportSeries((await analyse()).plan, () => {})).text(),
  };
}
