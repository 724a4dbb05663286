/** What the raw files of a watched folder say about which stations are alive. */
import type { FileReport } from '../../workers/monitor/importFile';
import type { Survey } from '../../workers/solver/survey';
import { noteArrival, type Arrivals, type Ledger } from './watchLedger';

/** False for a report that is not about raw data. */
export function noteRaw(ledger: Ledger, report: FileReport, heardAt: number): boolean {
  if (report.kind !== 'raw' && report.kind !== 'recording') return false;
  const period = report.kind === 'raw' ? report.period : report.rawPeriod;
  if (report.station !== undefined && period)
    noteArrival({ stations: (ledger.raw ??= new Map()) }, report.station, period, heardAt);
  return true;
}

/** The base is heard as its files come. A rover is heard only as far as its files have given fixed positions. */
export function solvedArrivals({ raw }: Ledger, survey?: Survey): (Arrivals & { station: string; base?: string })[] {
  return [...(raw ?? [])].flatMap(([station, arrivals]) => {
    if (station === survey?.base) return { ...arrivals, station };
    const solved = survey?.baselines.find(({ to, link }) => to === station && !link);
    if (solved?.lastFixedMs === undefined) return [];
    const heardAt = arrivals.heardAt - Math.max(0, arrivals.endMs - solved.lastFixedMs);
    return { ...arrivals, heardAt, station, base: solved.from };
  });
}
