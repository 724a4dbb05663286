import { AXIS_NAMES, spreadOnAxes, toAxes } from '../../core/alarms/limits';
import type { Light } from '../../core/model/light';
import type { Site } from '../../core/model/site';
import { COMPONENT_NAMES, type Triple } from '../../core/basics/triple';
import type { Snapshot } from '../../workers/monitor/overview';
import { fixed, signed } from '../../core/basics/words';
import { LIGHT_WORDS } from './lights';
import type { Table } from './table';

type Row = Snapshot['rows'][number];

const slashed = (values: Triple): string => values.map((value) => fixed(value)).join(' / ');

/** Displacement and velocity, on the structure's axes if the site has turned them, and what can be detected. */
export function pointsTable({ settings }: Site, { rows }: Snapshot, lightOf: (row: Row) => Light): Table {
  const turned = settings.limits.azimuthDeg !== 0;
  const names = turned ? AXIS_NAMES : COMPONENT_NAMES;
  // Along east, "across" would point south, so unturned axes are taken as they are.
  const onAxes = (vector: Triple): Triple => (turned ? toAxes(vector, settings.limits.azimuthDeg) : vector);
  return {
    columns: [
      { label: 'Point' },
      { label: 'Light' },
      ...names.map((name) => ({ label: `${name} (mm)`, digits: 1 })),
      ...names.map((name) => ({ label: `${name} (mm/day)`, digits: 1 })),
      { label: 'Detects in 30 min, E / N / U (mm)', digits: 1 },
      { label: 'Detects in a day, E / N / U (mm)', digits: 1 },
    ],
    rows: rows.map((row) => {
      const { meanMm, velocityMmPerDay, sVelocityMmPerDay, correlationEastNorth, detectsInHalfHourMm, detectsInDayMm } =
        row.verdict;
      const spread = turned
        ? spreadOnAxes(sVelocityMmPerDay, correlationEastNorth, settings.limits.azimuthDeg)
        : sVelocityMmPerDay;
      const velocities = onAxes(velocityMmPerDay).map((value, c) =>
        Number.isFinite(value) ? `${signed(value)} ± ${fixed(spread[c])}` : null,
      );
      return [
        row.name,
        `${LIGHT_WORDS[lightOf(row)]}\u00a0(${lightOf(row)})`,
        ...onAxes(meanMm),
        ...velocities,
        slashed(detectsInHalfHourMm),
        slashed(detectsInDayMm),
      ];
    }),
  };
}
