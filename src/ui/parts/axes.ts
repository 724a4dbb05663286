/** The two sets of axes that a chart can have, and the limits that can be drawn on each. */
import { AXIS_NAMES } from '../../core/alarms/limits';
import { COMPONENT_NAMES, triple, type Component, type Triple } from '../../core/basics/triple';
import type { Limits } from '../../core/model/site';

export interface LimitLine {
  light: 'amber' | 'red';
  label: string;
  /** It holds either side of zero. */
  size: number;
}

export const AXES = { compass: 'East, north, up', turned: 'Along, across, up' } as const;

export const axisNames = (turned: boolean): Readonly<Triple<string>> => (turned ? AXIS_NAMES : COMPONENT_NAMES);

/** The limits' axis that lies on a chart's, if one does. */
function limitAxis({ azimuthDeg }: Limits, turned: boolean, c: Component): number | undefined {
  if (turned || c === 2) return c;
  if (azimuthDeg % 90 !== 0) return undefined;
  return azimuthDeg % 180 === 0 ? 1 - c : c;
}

export function limitLines(limits: Limits, turned: boolean, velocity = false): Triple<LimitLine[]> {
  const kinds = [
    ['amber', 'Warning', velocity ? limits.warningMmPerDay : limits.warningMm],
    ['red', 'Alarm', velocity ? limits.alarmMmPerDay : limits.alarmMm],
  ] as const;
  return triple((c) =>
    kinds.flatMap(([light, name, row]) => {
      const size = row[limitAxis(limits, turned, c) ?? -1];
      return size ? [{ light, size, label: `${name} ${size} mm${velocity ? '/day' : ''}` }] : [];
    }),
  );
}

/** Whether some displacement limit can only be drawn along and across. */
export const needsTurning = (limits: Limits): boolean =>
  limitLines(limits, true).flat().length > limitLines(limits, false).flat().length;
