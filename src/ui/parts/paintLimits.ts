import type { LimitLine } from './axes';
import type { Painter } from './chart';
import { colour } from './theme';

/** Either side of zero. A warning is dashed and named at the left, an alarm solid and named at the right. */
export function paintLimits({ context, y, box, scale }: Painter, lines: readonly LimitLine[], perUnit = 1): void {
  context.font = `${11 * scale}px system-ui, sans-serif`;
  context.textBaseline = 'bottom';
  context.lineWidth = 1.25 * scale;
  for (const { light, label, size } of lines) {
    const [alarm, top] = [light === 'red', y(size * perUnit)];
    context.strokeStyle = colour(light);
    context.fillStyle = colour(alarm ? 'red' : 'amber-text');
    context.setLineDash(alarm ? [] : [6 * scale, 4 * scale]);
    context.beginPath();
    for (const level of [top, y(-size * perUnit)]) {
      context.moveTo(box.left, level);
      context.lineTo(box.left + box.width, level);
    }
    context.stroke();
    context.textAlign = alarm ? 'right' : 'left';
    context.fillText(
      label,
      box.left + (alarm ? box.width - 4 * scale : 4 * scale),
      Math.max(top, box.top + 12 * scale),
    );
  }
  context.setLineDash([]);
}

/** An axis that holds zero and every finite value, with room below for a strip of lights and above for a label. */
export function rangeOf(columns: ArrayLike<number>[], leastReach = 0.5): [number, number] {
  let [least, most] = [-leastReach, leastReach];
  for (const column of columns) {
    for (let i = 0; i < column.length; i++) {
      if (column[i] < least && column[i] > -Infinity) least = column[i];
      if (column[i] > most && column[i] < Infinity) most = column[i];
    }
  }
  return [least - 0.12 * (most - least), most + 0.12 * (most - least)];
}

export const limitValues = (lines: readonly LimitLine[]): number[] => lines.flatMap(({ size }) => [size, -size]);
