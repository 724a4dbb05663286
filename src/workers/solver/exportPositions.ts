import { DAY_MS, dayOf, overlaps, type Period } from '../../core/basics/time';
import { lowerBound, seriesWithin } from '../../core/model/series';
import type { Baseline, Site } from '../../core/model/site';
import { emptySolvedDay } from '../../core/solver/quality';
import { posFileName, posHeader, posRows } from '../../formats/export/positionsPos';
import type { OutputFile } from '../../formats/rinex/convert';
import { RawRecords } from '../../store/raw/records';
import { getSite } from '../../store/sites';
import { readSolvedDay } from '../../store/solved';
import { solvedImports } from '../../store/solvedImports';
import { blobOf, zipped } from '../recording/packing';
import type { SolvedEnds } from './plan';

export interface Selection extends SolvedEnds {
  period: Period;
}

const ALL_TIME: Period = { startMs: -Infinity, endMs: Infinity };

const encoder = new TextEncoder();

function fileOf(site: Site, baseline: Baseline, days: number[], period: Period, onDay: () => void): OutputFile {
  const ends = { from: baseline.from ?? site.solver?.base ?? 'base', to: baseline.to };
  const records = new RawRecords(site.id);
  async function* parts(): AsyncGenerator<Uint8Array> {
    const givenM = ends.from === site.solver?.base ? site.solver.baseEcefM : undefined;
    const baseEcefM = givenM ?? (await records.get('place', ends.from))?.ecefM;
    yield encoder.encode(posHeader({ ...ends, baseEcefM, simulated: site.simulated }));
    for (const day of days) {
      const { msOfDay, satellites } = (await records.get('quality', ends.from, ends.to, day)) ?? emptySolvedDay();
      const satellitesAt = (timeMs: number): number => {
        const at = lowerBound(msOfDay, timeMs - day * DAY_MS);
        return msOfDay[at] === timeMs - day * DAY_MS ? satellites[at] : 0;
      };
      yield encoder.encode(posRows(seriesWithin(await readSolvedDay(site.id, baseline, day), period), satellitesAt));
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
    if (only && (only.from !== baseline.from || only.to !== baseline.to)) return [];
    const records = (solved.get(baseline.id) ?? []).filter((record) => overlaps(record, period));
    const days = [...new Set(records.map(({ startMs }) => dayOf(startMs)))];
    total += days.length;
    return days.length > 0 ? fileOf(site, baseline, days, period, () => onProgress(++done, total)) : [];
  });
  if (files.length === 0) throw new Error(`No positions have been solved${only ? ' in this period' : ''}.`);
  return blobOf(zipped(files), 'application/zip');
}
