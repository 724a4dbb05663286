import { dayOf, overlaps, type Period } from '../../core/basics/time';
import { seriesWithin } from '../../core/model/series';
import type { Baseline, Site } from '../../core/model/site';
import { posFileName, posHeader, posRows } from '../../formats/export/positionsPos';
import type { OutputFile } from '../../formats/rinex/convert';
import { getSite } from '../../store/sites';
import { readSolvedDay } from '../../store/solved';
import { solvedImports } from '../../store/solvedImports';
import { blobOf, zipped } from '../recording/packing';

export interface Selection {
  baselineId: string;
  period: Period;
}

const ALL_TIME: Period = { startMs: -Infinity, endMs: Infinity };

const encoder = new TextEncoder();

function fileOf(site: Site, baseline: Baseline, days: number[], period: Period, onDay: () => void): OutputFile {
  const ends = { from: baseline.from ?? site.solver?.base ?? 'base', to: baseline.to };
  const baseEcefM = ends.from === site.solver?.base ? site.solver.baseEcefM : undefined;
  async function* parts(): AsyncGenerator<Uint8Array> {
    yield encoder.encode(posHeader({ ...ends, baseEcefM, simulated: site.simulated }));
    for (const day of days) {
      yield encoder.encode(posRows(seriesWithin(await readSolvedDay(site.id, baseline, day), period)));
      onDay();
    }
  }
  return { name: posFileName(ends), parts: parts() };
}

/** A zip with a file for each solved baseline, or for the selected one. */
export async function exportPositions(
  siteId: string,
  onProgress: (done: number, total: number) => void,
  only?: Selection,
): Promise<Blob> {
  const [site, solved] = [await getSite(siteId), await solvedImports(siteId)];
  const period = only?.period ?? ALL_TIME;
  let [done, total] = [0, 0];
  const files = site.baselines.flatMap((baseline) => {
    if (only && only.baselineId !== baseline.id) return [];
    const records = (solved.get(baseline.id) ?? []).filter((record) => overlaps(record, period));
    const days = [...new Set(records.map(({ startMs }) => dayOf(startMs)))];
    total += days.length;
    return days.length > 0 ? fileOf(site, baseline, days, period, () => onProgress(++done, total)) : [];
  });
  if (files.length === 0) throw new Error(`No positions have been solved${only ? ' in this period' : ''}.`);
  return blobOf(zipped(files), 'application/zip');
}
