import type { ChartFigure, Tone } from '../../core/analysis/figures';
import type { ChartSpec, Painter } from '../parts/chart';
import { colour } from '../parts/theme';

const COLOURS: Record<Tone, string> = {
  east: 'series-1',
  north: 'series-2',
  up: 'series-3',
  first: 'series-1',
  second: 'series-2',
  strong: 'text',
  faint: 'grey',
};

const DENSE_POINTS = 2000;
const BAND_PIXELS = 17;
/** The share of the plot's height that each band keeps free of lines. */
const BAND_ROOM = 0.13;

function paintBands({ context, x, box, scale }: Painter, bands: NonNullable<ChartFigure['bands']>): void {
  context.font = `${12 * scale}px system-ui, sans-serif`;
  context.textAlign = 'left';
  context.textBaseline = 'middle';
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

export function specOf({ x, y, xs, lines, bands = [] }: ChartFigure): ChartSpec {
  const highest = (): number =>
    Math.max(...lines.map(({ values }) => values.reduce((most, value) => (value > most ? value : most), 0)));
  return {
    x: xs,
    xScale: x.scale,
    yScale: y.scale === 'log' ? 'log' : 'linear',
    xLabel: x.label,
    yLabel: y.label,
    yRange: bands.length > 0 ? [0, highest() * (1.05 + BAND_ROOM * bands.length) || 1] : undefined,
    lines: lines.map(({ tone, ...line }) => ({
      ...line,
      colour: COLOURS[tone],
      width: xs.length > DENSE_POINTS ? 1 : 1.5,
    })),
    paintUnder: (painter) => paintBands(painter, bands),
  };
}
