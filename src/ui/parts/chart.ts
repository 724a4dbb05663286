/** What a chart shows, and its translation into uPlot's options. */
import uPlot from 'uplot';
import type { Clock } from '../../core/basics/clock';
import { colour, seriesColour } from './theme';
import { timeTicks, type TimeTick } from './ticks';

export interface Line {
  label: string;
  /** One per x. NaN is a gap. */
  values: ArrayLike<number>;
  /** Its own x, where the lines of a chart do not share one. */
  x?: ArrayLike<number>;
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
  /** The lines of text shown beside the pointer. Without it, the legend gives the values there. */
  readout?(x: number): string[];
}

export interface ChartEvents {
  /** With a handler, dragging and the wheel do not zoom by themselves: it sets `xRange`. A double click gives no range. */
  onzoom?(range: [number, number] | undefined): void;
  onpick?(x: number): void;
}

const FONT = '12px system-ui, sans-serif';

const TICK_PIXELS = 85;
/** uPlot's mode in which a line's gap reaches over the other lines' x, up to its own next value. */
const WIDEN_GAPS = 2;

export function dataOf({ x, lines, yScale }: ChartSpec): uPlot.AlignedData {
  const drawn = lines.map(({ values }) =>
    Array.from(values, (value) => (Number.isFinite(value) && (yScale !== 'log' || value > 0) ? value : null)),
  );
  if (lines.every((line) => !line.x)) return [Array.from(x), ...drawn];
  return uPlot.join(
    lines.map((line, i) => [Array.from(line.x ?? x), drawn[i]]),
    lines.map(() => [WIDEN_GAPS, WIDEN_GAPS]),
  );
}

const short = (value: number | null): string =>
  value === null ? '' : String(Number(value.toPrecision(5))).replace('-', '−');

/** The axis holds GPS time, which never jumps, and is marked at the clock's round times. */
function timeAxis(clock: Clock): uPlot.Axis {
  let ticks: TimeTick[] = [];
  return {
    size: 42,
    splits(plot, _axis, startMs, endMs) {
      ticks = timeTicks({ startMs, endMs }, clock, plot.bbox.width / uPlot.pxRatio / TICK_PIXELS);
      return ticks.map(({ timeMs }) => timeMs);
    },
    values: () => ticks.map(({ label, date }, i) => (i === 0 && date ? `${label}\n${date}` : label)),
  };
}

/** Values with a gap on both sides, which no line would show. */
function loneValues({ data }: uPlot, series: number): number[] | null {
  const values = data[series];
  const lone: number[] = [];
  let [first, run] = [0, 0];
  for (let i = 0; i <= values.length; i++) {
    if (values[i] === null || i === values.length) {
      if (run === 1) lone.push(first);
      run = 0;
    } else if (values[i] !== undefined && run++ === 0) first = i;
  }
  return lone.length > 0 ? lone : null;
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
      filter: style === 'line' ? loneValues : undefined,
      size: style === 'marked' ? 6 : 3.5,
      width: 0,
      fill: stroke,
    },
    value: (_plot, value) => (value === null || value === undefined ? '–' : short(Number(value.toPrecision(4)))),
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
      x: (value) => plot.valToPos(value, 'x', true),
      y: (value) => plot.valToPos(value, 'y', true),
    });
    context.restore();
  };
}

/** `current` gives the latest spec, so that new data needs no new chart. */
export function optionsOf(
  current: () => ChartSpec,
  clock: Clock,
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
    padding: [10, time || xScale === 'log' ? 36 : 18, 0, 0],
    scales: {
      x: { time: false, distr: xScale === 'log' ? 3 : 1 },
      y: { distr: yScale === 'log' ? 3 : 1, range: yRange },
    },
    axes: [
      {
        ...axis,
        label: (xLabel ?? (time ? clock.label : '')) || undefined,
        size: 28,
        ...(time && timeAxis(clock)),
      },
      { ...axis, label: yLabel, size: 52 },
    ],
    series: [
      {
        label: time ? clock.label : xLabel || 'x',
        value: (_plot, x) => (x === null ? '–' : time ? clock.second(Math.round(x)) : short(x)),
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
