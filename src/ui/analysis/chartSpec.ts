import type { Axis, ChartFigure, Mark, Tone } from '../../core/analysis/figures';
import { HOUR_MS } from '../../core/basics/time';
import type { ChartSpec, Painter } from '../parts/chart';
import { colour } from '../parts/theme';

const COLOURS: Record<Tone, string> = {
  east: 'series-1',
  north: 'series-2',
  up: 'series-3',
  first: 'series-1',
  second: 'series-2',
  strong: 'text',
  muted: 'grey',
  faint: 'series-faint',
};

const DENSE_POINTS = 2000;
const BAND_PIXELS = 17;
/** The share of the plot's height that each band keeps free of lines. */
const BAND_ROOM = 0.13;

function readyForText(painter: Painter): Painter {
  const { context, scale } = painter;
  context.font = `${12 * scale}px system-ui, sans-serif`;
  context.textAlign = 'left';
  context.textBaseline = 'middle';
  context.fillStyle = colour('text');
  context.strokeStyle = colour('surface');
  context.lineWidth = 3 * scale;
  context.setLineDash([]);
  return painter;
}

function paintBands({ context, x, box, scale }: Painter, bands: NonNullable<ChartFigure['bands']>): void {
  bands.forEach(({ label, from, to }, index) => {
    const [left, right] = [Math.max(box.left, x(from)), Math.min(box.left + box.width, x(to))];
    if (right <= left) return;
    const [top, height] = [box.top + index * (BAND_PIXELS + 2) * scale, BAND_PIXELS * scale];
    context.fillStyle = colour('series-4');
    context.globalAlpha = 0.07;
    context.fillRect(left, top, right - left, box.height);
    context.globalAlpha = 0.3;
    context.fillRect(left, top, right - left, height);
    context.globalAlpha = 1;
    context.fillStyle = colour('text');
    const lastFit = box.left + box.width - context.measureText(label).width;
    context.fillText(label, Math.min(left + 4 * scale, lastFit), top + height / 2);
  });
}

/** Left to itself, a chart gives a lone point years of room. */
function xRangeOf({ scale }: Axis, xs: Float64Array): ChartSpec['xRange'] {
  const margin = scale === 'time' ? HOUR_MS : 1;
  return xs.length === 1 && scale !== 'log' ? [xs[0] - margin, xs[0] + margin] : undefined;
}

/** A mark whose label would run into an earlier one is left out. */
function paintMarks({ context, x, y, box, scale }: Painter, marks: Mark[]): void {
  const written: number[][] = [];
  for (const mark of marks) {
    const [across, down, width] = [x(mark.x), y(mark.y), context.measureText(mark.label).width];
    const gap = 6 * scale;
    const left = across + gap + width > box.left + box.width ? across - gap - width : across + gap;
    const middle = Math.max(box.top + gap, down - 1.5 * gap);
    const crowded = written.some(
      (other) => Math.abs(other[0] - left) < width + gap && Math.abs(other[1] - middle) < 2 * gap,
    );
    if (crowded || !(across >= box.left - 1 && across <= box.left + box.width + 1)) continue;
    written.push([left, middle]);
    context.beginPath();
    context.arc(across, down, 3 * scale, 0, 2 * Math.PI);
    context.fill();
    context.strokeText(mark.label, left, middle);
    context.fillText(mark.label, left, middle);
  }
}

export function specOf({ x, y, xs, lines, bands = [], marks = [] }: ChartFigure): ChartSpec {
  const highest = (): number =>
    Math.max(...lines.map(({ values }) => values.reduce((most, value) => (value > most ? value : most), 0)));
  return {
    x: xs,
    xScale: x.scale,
    yScale: y.scale === 'log' ? 'log' : 'linear',
    xLabel: x.label,
    yLabel: y.label,
    xRange: xRangeOf(x, xs),
    yRange: y.fromZero ? [0, highest() * (1.12 + BAND_ROOM * bands.length) || 1] : undefined,
    lines: lines.map(({ tone, ...line }) => ({
      ...line,
      colour: COLOURS[tone],
      width: xs.length > DENSE_POINTS ? 1 : 1.5,
    })),
    paintUnder: (painter) => paintBands(readyForText(painter), bands),
    paintOver: (painter) => paintMarks(readyForText(painter), marks),
  };
}
