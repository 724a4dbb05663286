import type { Period } from '../../core/basics/time';
import type { Painter } from './chart';
import { colour } from './theme';

/** Shades from `low` to `high` over each period. Whole pixels are quick to fill, and none is shaded twice. */
export function paintRanges(
  { context, x, y }: Painter,
  ranges: (Period & { low: number; high: number })[],
  colourName: string,
  opacity: number,
): void {
  context.globalAlpha = opacity;
  context.fillStyle = colour(colourName);
  for (const { startMs, endMs, low, high } of ranges) {
    const [left, right] = [Math.round(x(startMs)), Math.round(x(endMs))];
    if (right === left || !(high > low)) continue;
    const top = Math.round(y(high));
    context.fillRect(left, top, right - left, Math.round(y(low)) - top);
  }
  context.globalAlpha = 1;
}
