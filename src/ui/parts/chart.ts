/** What a chart shows, and its translation into uPlot's options. */
import uPlot from 'uplot';
import { DAY_MS, MINUTE_MS, calendarFromGps, formatIso, gpsFromCalendar } from '../../core/basics/time';
import { colour, seriesColour } from './theme';

export interface Line {
  label: string;
  /** One per x. NaN is a gap. */
  values: ArrayLike<number>;
  /** A colour's name in styles/theme.css; by default the next series colour. */
  colour?: string;
  style?: 'line' | 'dashed' | 'points' | 'marked' | 'bars';
  width?: number;
}

/** Lets `paint` place things on the canvas: x and y turn values into canvas pixels. */
export interface Painter {
  context: CanvasRenderingContext2D;
  x(value: number): number;
  y(value: number): number;
  box: uPlot.BBox;
  /** Canvas pixels per CSS pixel. */
  scale: number;
}

export interface ChartSpec {
  /** Ascending. On a time axis, GPS time in milliseconds. */
  x: ArrayLike<number>;
  lines: Line[];
  xScale?: 'time' | 'linear' | 'log';
  yScale?: 'linear' | 'log';
  /** Axis titles, with their units. */
  xLabel?: string;
  yLabel: string;
  xRange?: [number, number];
  yRange?: [number, number];
  /** Draw beneath and above the lines, clipped to the plot. */
  paintUnder?(painter: Painter): void;
  paintOver?(painter: Painter): void;
}

export interface ChartEvents {
  /** With a handler, dragging and the wheel do not zoom by themselves: it sets `xRange`. A double click gives no range. */
  onzoom?(range: [number, number] | undefined): void;
  onpick?(x: number): void;
}

const FONT = '12px system-ui, sans-serif';

/** uPlot's clock is JavaScript's, read as UTC, so that it shows GPS time unchanged. */
export const toPlotX = (spec: ChartSpec, x: number): number => (spec.xScale === 'time' ? calendarFromGps(x) : x);
export const fromPlotX = (spec: ChartSpec, x: number): number => (spec.xScale === 'time' ? gpsFromCalendar(x) : x);

export const dataOf = (spec: ChartSpec): uPlot.AlignedData => [
  Array.from(spec.x, (x) => toPlotX(spec, x)),
  ...spec.lines.map(({ values }) =>
    Array.from(values, (value) => (Number.isFinite(value) && (spec.yScale !== 'log' || value > 0) ? value : null)),
  ),
];

const short = (value: number | null): string =>
  value === null ? '' : String(Number(value.toPrecision(5))).replace('-', '−');

function timeTicks(_plot: uPlot, ticks: number[], _axis: number, _space: number, stepMs: number): string[] {
  let lastDate = '';
  return ticks.map((tick) => {
    const [date, time] = formatIso(gpsFromCalendar(tick)).split('T');
    if (stepMs >= DAY_MS) return date;
    const label = `${stepMs >= MINUTE_MS ? time.slice(0, 5) : time}${date === lastDate ? '' : `\n${date}`}`;
    lastDate = date;
    return label;
  });
}

function seriesOf({ label, colour: name, style = 'line', width = 1.5 }: Line, index: number): uPlot.Series {
  const stroke = colour(name ?? seriesColour(index));
  return {
    label,
    stroke,
    width,
    dash: style === 'dashed' ? [6, 4] : undefined,
    fill: style === 'bars' ? stroke : undefined,
    paths: style === 'points' ? () => null : style === 'bars' ? uPlot.paths.bars?.({ size: [0.7, 60] }) : undefined,
    points: {
      show: style === 'points' || style === 'marked',
      size: style === 'points' ? 3.5 : 6,
      width: 0,
      fill: stroke,
    },
    value: (_plot, value) => (value === null ? '–' : short(Number(value.toPrecision(4)))),
  };
}

function paintWith(current: () => ChartSpec, layer: 'paintUnder' | 'paintOver'): (plot: uPlot) => void {
  return (plot) => {
    const spec = current();
    const { ctx: context, bbox: box } = plot;
    context.save();
    context.beginPath();
    context.rect(box.left, box.top, box.width, box.height);
    context.clip();
    spec[layer]?.({
      context,
      box,
      scale: uPlot.pxRatio,
      x: (value) => plot.valToPos(toPlotX(spec, value), 'x', true),
      y: (value) => plot.valToPos(value, 'y', true),
    });
    context.restore();
  };
}

/** `current` gives the latest spec, so that new data needs no new chart. */
export function optionsOf(
  current: () => ChartSpec,
  ownZoom: boolean,
  syncKey?: string,
): Omit<uPlot.Options, 'width' | 'height'> {
  const { xScale, yScale, xLabel, yLabel, lines } = current();
  const time = xScale === 'time';
  const axis: uPlot.Axis = {
    stroke: colour('muted'),
    font: FONT,
    labelFont: FONT,
    labelSize: 18,
    grid: { stroke: colour('grid'), width: 1 },
    ticks: { stroke: colour('line'), width: 1, size: 5 },
    values: (_plot, ticks) => ticks.map(short),
  };
  const yRange: uPlot.Range.Function = (_plot, least, most) =>
    current().yRange ??
    (least === null
      ? [1, 10]
      : yScale === 'log'
        ? uPlot.rangeLog(least, most, 10, false)
        : uPlot.rangeNum(least, most, 0.1, true));
  return {
    ms: 1,
    padding: [10, time || xScale === 'log' ? 36 : 18, 0, 0],
    tzDate: (calendarMs) => uPlot.tzDate(new Date(calendarMs), 'Etc/UTC'),
    scales: { x: { time, distr: xScale === 'log' ? 3 : 1 }, y: { distr: yScale === 'log' ? 3 : 1, range: yRange } },
    axes: [
      {
        ...axis,
        label: (xLabel ?? (time ? 'GPS time' : '')) || undefined,
        size: time ? 42 : 28,
        ...(time && { values: timeTicks, space: 85 }),
      },
      { ...axis, label: yLabel, size: 52 },
    ],
    series: [
      {
        label: time ? 'GPS time' : xLabel || 'x',
        value: (_plot, x) =>
          x === null
            ? '–'
            : time
              ? formatIso(Math.round(gpsFromCalendar(x)))
                  .slice(0, 19)
                  .replace('T', ' ')
              : short(x),
      },
      ...lines.map(seriesOf),
    ],
    cursor: {
      y: false,
      drag: { x: true, y: false, setScale: ownZoom, dist: 4 },
      sync: syncKey ? { key: syncKey } : undefined,
    },
    hooks: { drawAxes: [paintWith(current, 'paintUnder')], draw: [paintWith(current, 'paintOver')] },
  };
}
