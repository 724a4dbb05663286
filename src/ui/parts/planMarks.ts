import type { Light } from '../../core/model/light';
import type { Place } from '../../core/model/planLayout';
import type { Site } from '../../core/model/site';
import { planPositions, roversOf } from '../../core/model/stations';
import type { Verdict } from '../../core/model/verdict';
import type { Snapshot } from '../../workers/monitor/overview';

export interface PlanMark extends Place {
  name: string;
  light: Light;
  verdict: Verdict;
}

type Row = Snapshot['rows'][number];

/** A mark per station, and whether all of them stand where the user put them. */
export function planOf(
  site: Site,
  { rows }: Snapshot,
  lightOf: (row: Row) => Light,
): { marks: PlanMark[]; toScale: boolean } {
  const rovers = roversOf(site);
  const places = planPositions(rovers);
  const marks = rows.flatMap((row) => {
    const place = places.get(row.name);
    return place ? [{ ...place, name: row.name, verdict: row.verdict, light: lightOf(row) }] : [];
  });
  return { marks, toScale: rovers.every(({ station }) => station.x !== undefined && station.y !== undefined) };
}
