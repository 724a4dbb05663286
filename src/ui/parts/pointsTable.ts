import { isExpected } from '../../core/alarms/reasons';
import { AXIS_NAMES, spreadOnAxes, toAxes } from '../../core/alarms/limits';
import { clockOf } from '../../core/basics/clock';
import { MINUTE_MS } from '../../core/basics/time';
import { COMPONENTS, COMPONENT_NAMES, type Triple } from '../../core/basics/triple';
import { fixed, signed } from '../../core/basics/words';
import type { Site } from '../../core/model/site';
import type { Cell } from '../../formats/export/csv';
import type { ShownRow } from '../../app/site/shownLights';
import { lightWord } from './lights';
import { judgedMm, totalMm } from './rowWords';
import { tableOf, type Column, type Table } from './table';
import { rowWindowMs, velocityUnit } from './velocityUnit';

const slashed = (values: Triple | undefined): Cell =>
  values?.some(Number.isFinite) ? values.map((value) => fixed(value)).join(' / ') : null;

/** The structure's axes if the site has turned them. Along east, "across" would point south, so unturned ones stay. */
export function tableAxes({ settings }: Site): { names: Readonly<Triple<string>>; of(vector: Triple): Triple } {
  const { azimuthDeg } = settings.limits;
  if (azimuthDeg === 0) return { names: COMPONENT_NAMES, of: (vector) => vector };
  return { names: AXIS_NAMES, of: (vector) => toAxes(vector, azimuthDeg) };
}

/** The table ends in this many columns of velocities and detectable steps. */
export const RATE_COLUMNS = 5;

/** Displacement and velocity, and what can be detected. A grey row has its displacement as last seen. */
export function pointsTable(site: Site, rows: readonly ShownRow[]): Table {
  const [axes, clock, { azimuthDeg }] = [tableAxes(site), clockOf(site), site.settings.limits];
  const all = azimuthDeg === 0 ? 'E / N / U' : 'along / across / up';
  const { per, days, digits } = velocityUnit(Math.min(...rows.map(({ about }) => rowWindowMs(site.settings, about))));
  const slow = rows.some(({ about }) => about.blockMs > 30 * MINUTE_MS);
  const velocity = ({ verdict }: ShownRow, c: number): Cell => {
    const { velocityMmPerDay, sVelocityMmPerDay: s, correlationEastNorth } = verdict;
    const spread = azimuthDeg === 0 ? s : spreadOnAxes(s, correlationEastNorth, azimuthDeg);
    const value = axes.of(velocityMmPerDay)[c];
    return Number.isFinite(value) ? `${signed(days * value, digits)} ± ${fixed(days * spread[c], digits)}` : null;
  };
  const vector = (label: string, of: (row: ShownRow) => Triple | undefined): Column<ShownRow> => ({
    label: `${label}, ${all} (mm)`,
    digits: 1,
    optional: true,
    cell: (row) => {
      const value = of(row);
      return slashed(value && axes.of(value));
    },
  });
  return tableOf(rows, [
    { label: 'Point', cell: ({ name }) => name },
    {
      label: 'Light',
      cell: ({ light, concern, verdict }) =>
        `${lightWord(light, verdict)}\u00a0(${light === concern ? light : 'was red'})`,
    },
    ...COMPONENTS.map((c) => ({
      label: `${axes.names[c]} (mm)`,
      digits: 1,
      cell: ({ verdict, seen = verdict }: ShownRow) => axes.of(seen.meanMm)[c],
    })),
    vector('Since the first reference', totalMm),
    vector('Departure from the expected', ({ verdict }) => (isExpected(verdict) ? judgedMm(verdict) : undefined)),
    {
      label: `Last seen (${clock.label})`,
      optional: true,
      cell: ({ light, held, seen, about }) =>
        seen && (light === 'grey' || held) ? clock.minute(Math.min(seen.endMs, about.lastSeenMs)) : null,
    },
    ...COMPONENTS.map((c) => ({
      label: `${axes.names[c]} (mm/${per})`,
      digits: 1,
      cell: (row: ShownRow) => velocity(row, c),
    })),
    {
      label: `Detects ${slow ? 'at once' : 'in 30 min'}, E / N / U (mm)`,
      digits: 1,
      cell: ({ verdict }) => slashed(verdict.detectsInHalfHourMm),
    },
    {
      label: `Detects in a day${slow ? ' or 7 solutions' : ''}, E / N / U (mm)`,
      digits: 1,
      cell: ({ verdict }) => slashed(verdict.detectsInDayMm),
    },
  ]);
}
