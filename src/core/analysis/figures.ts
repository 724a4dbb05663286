/** What an analysis yields: plain data, which one set of components draws and saves. */
import { COMPONENT_NAMES, type Component } from '../basics/triple';

interface Captioned {
  title: string;
  /** One plain sentence on how to read it. */
  reading: string;
}

export interface Axis {
  /** With its unit. */
  label: string;
  /** `time` is GPS time in milliseconds. */
  scale?: 'time' | 'log';
  /** For sizes, whose small changes would otherwise fill the chart. */
  fromZero?: boolean;
}

export type Tone = 'east' | 'north' | 'up' | 'strong' | 'muted' | 'faint' | 'first' | 'second';

export interface Line {
  label: string;
  /** NaN for a gap. */
  values: Float64Array;
  tone: Tone;
  style?: 'dashed' | 'points' | 'marked';
}

export interface Mark {
  x: number;
  y: number;
  label: string;
}

export interface ChartFigure extends Captioned {
  kind: 'chart';
  x: Axis;
  y: Axis;
  /** Ascending. */
  xs: Float64Array;
  lines: Line[];
  /** Ranges of x to point out. */
  bands?: { label: string; from: number; to: number }[];
  /** Points to name, the most important first. */
  marks?: Mark[];
}

export interface Column {
  label: string;
  /** Decimals shown. Absent for text. */
  digits?: number;
}

export interface TableFigure extends Captioned {
  kind: 'table';
  columns: Column[];
  rows: (string | number)[][];
}

/** One value per name: as bars, or as discs at plan positions. */
export interface ValuesFigure extends Captioned {
  kind: 'bars' | 'plan';
  quantity: Required<Column>;
  items: { name: string; value: number; x?: number; y?: number }[];
}

export interface MatrixFigure extends Captioned {
  kind: 'matrix';
  names: string[];
  correlations: number[][];
}

export type Figure = ChartFigure | TableFigure | ValuesFigure | MatrixFigure;

export const TIME_AXIS: Axis = { label: 'GPS time', scale: 'time' };
export const PERIOD_AXIS: Axis = { label: 'Period (s)', scale: 'log' };
export const LAG_AXIS: Axis = { label: 'Lag (s)' };
export const CORRELATION_AXIS: Axis = { label: 'Correlation (−1 to 1)' };
export const RESIDUAL_AXIS: Axis = { label: 'Offset from the mean (mm)' };

const COMPONENT_TONES: Tone[] = ['east', 'north', 'up'];

export const componentLine = (c: Component, values: ArrayLike<number>, style?: Line['style']): Line =>
  line(COMPONENT_NAMES[c], values, COMPONENT_TONES[c], style);

export const line = (label: string, values: ArrayLike<number>, tone: Tone, style?: Line['style']): Line => ({
  label,
  values: Float64Array.from(values),
  tone,
  style,
});

export const zeroBandLines = (length: number, band: number): Line[] => [
  line('Zero band, top', new Float64Array(length).fill(band), 'muted', 'dashed'),
  line('Zero band, bottom', new Float64Array(length).fill(-band), 'muted', 'dashed'),
];

/** Such as "s East (mm)", "s North (mm)" and "s Up (mm)". */
export const componentColumns = (components: readonly Component[], pattern: string, digits: number): Column[] =>
  components.map((c) => ({ label: pattern.replace('*', COMPONENT_NAMES[c]), digits }));

/** The part of a chart whose x lies within ± `limit`. */
export function closeUp(xs: Float64Array, lines: Line[], limit: number): Pick<ChartFigure, 'xs' | 'lines'> {
  const near = (_: number, index: number): boolean => Math.abs(xs[index]) <= limit;
  return { xs: xs.filter(near), lines: lines.map((each) => ({ ...each, values: each.values.filter(near) })) };
}

/** Names a place on a lag or period axis by its seconds. */
export const secondsMark = (seconds: number, y: number): Mark => ({
  x: seconds,
  y,
  label: `${Number(seconds.toFixed(Math.abs(seconds) < 10 ? 1 : 0))} s`,
});

/** Such as "45 s", "4.5 min" or "2 h". */
export function formatDuration(seconds: number): string {
  const [size, unit] = seconds < 60 ? [1, 's'] : seconds < 3600 ? [60, 'min'] : [3600, 'h'];
  return `${Number((seconds / size).toPrecision(3))} ${unit}`;
}
