import { ELEVATIONS_DEG, assess } from '../../core/planner/assessment';
import { areaM2, multipathPeriodSeconds } from '../../core/planner/reflection';
import type { Reflector } from '../../core/planner/surroundings';
import type { Table } from '../parts/table';

/** The usual mask, the middle and the zenith. */
export const TABLE_ELEVATIONS_DEG = [10, 45, 90];

/** Those of Tables 2.3 and 2.4. */
const TYPICAL_DISTANCES_M = { floor: [0.5, 1, 1.5], wall: [0.5, 5, 10] };

const shown = (value: number): number | string => (value === Infinity ? '∞' : value);

/** Table 4.1 for these surfaces. */
export function assessmentTable(
  reflectors: Reflector[],
  wavelengthM: number,
  elevationsDeg: number[],
  rateRadPerS: number,
): Table {
  return {
    columns: [
      { label: 'Surface' },
      { label: 'Elevation (°)', digits: 0 },
      { label: 'Period (min)', digits: 1 },
      { label: 'Period (s)', digits: 0 },
      { label: 'Fresnel zone (m²)', digits: 1 },
      { label: 'Area (m²)', digits: 2 },
      { label: 'Large enough to reflect?' },
      { label: 'Rough from (cm)', digits: 1 },
      { label: 'Mirrors or scatters?' },
    ],
    rows: reflectors.flatMap((reflector) =>
      elevationsDeg.map((elevationDeg) => {
        const { periodSeconds, fresnelZoneM2, largeEnough, roughnessLimitM, scatters } = assess(
          reflector,
          wavelengthM,
          elevationDeg,
          rateRadPerS,
        );
        return [
          reflector.name,
          elevationDeg,
          ...[periodSeconds / 60, periodSeconds, fresnelZoneM2, areaM2(reflector)].map(shown),
          largeEnough ? 'yes' : 'no',
          shown(100 * roughnessLimitM),
          scatters ? 'scatters' : 'mirrors',
        ];
      }),
    ),
  };
}

export function typicalPeriodsTable(wavelengthM: number, rateRadPerS: number): Table {
  return {
    columns: [{ label: 'Surface' }, ...TABLE_ELEVATIONS_DEG.map((each) => ({ label: `At ${each}° (min)`, digits: 0 }))],
    rows: (['floor', 'wall'] as const).flatMap((kind) =>
      TYPICAL_DISTANCES_M[kind].map((distanceM) => [
        kind === 'floor' ? `Floor ${distanceM} m below` : `Wall ${distanceM} m away`,
        ...TABLE_ELEVATIONS_DEG.map((each) =>
          shown(multipathPeriodSeconds({ kind, distanceM }, wavelengthM, each, rateRadPerS) / 60),
        ),
      ]),
    ),
  };
}

/** What a surface does, in a sentence or two. */
export function findingOf(reflector: Reflector, wavelengthM: number): string {
  const where = (holds: (elevationDeg: number) => boolean): string | undefined => {
    const found = ELEVATIONS_DEG.filter(holds);
    if (found.length === ELEVATIONS_DEG.length) return 'at all usual elevations';
    return found.length > 0 ? `from ${found[0]}° to ${found.at(-1)}° of elevation` : undefined;
  };
  const reflects = where((each) => assess(reflector, wavelengthM, each).largeEnough);
  const scatters = where((each) => assess(reflector, wavelengthM, each).scatters);
  if (!reflects) return 'is too small to reflect.';
  const finish = scatters
    ? `It is rough enough to scatter ${scatters}, which looks like noise.`
    : 'It is smooth, and acts as a mirror.';
  return `is large enough to reflect ${reflects}. ${finish}`;
}
