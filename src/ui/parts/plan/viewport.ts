/** Which part of the ground a plan shows. */
import type { Place } from '../../../core/model/planLayout';

export interface Viewport extends Place {
  /** Pixels. `x` and `y` are the place in the middle. */
  perMetre: number;
  width: number;
  height: number;
}

/** Room for an arrow and a label beyond the outermost station. */
const MARGIN_PIXELS = 56;
/** The ground shown around a station that stands alone. */
const LONE_METRES = 10;

export function viewportAround(places: readonly Place[], width: number, height: number): Viewport {
  const [[x, sizeX], [y, sizeY]] = (['x', 'y'] as const).map((axis) => {
    const values = places.map((place) => place[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return [(least + most) / 2, most - least];
  });
  const room = (pixels: number): number => Math.max(pixels - 2 * MARGIN_PIXELS, pixels / 2);
  const perMetre = sizeX + sizeY > 0 ? Math.min(room(width) / sizeX, room(height) / sizeY) : width / LONE_METRES;
  return { x, y, perMetre, width, height };
}

export const toPixels = (view: Viewport, { x, y }: Place): Place => ({
  x: view.width / 2 + (x - view.x) * view.perMetre,
  y: view.height / 2 - (y - view.y) * view.perMetre,
});

export const toGround = (view: Viewport, { x, y }: Place): Place => ({
  x: view.x + (x - view.width / 2) / view.perMetre,
  y: view.y - (y - view.height / 2) / view.perMetre,
});

/** Zooms by `factor`, and brings the ground under the pixel `from` to the pixel `to`. */
export function moved(view: Viewport, from: Place, to: Place, factor = 1): Viewport {
  const zoomed = { ...view, perMetre: view.perMetre * factor };
  const [held, landed] = [toGround(view, from), toGround(zoomed, to)];
  return { ...zoomed, x: view.x + held.x - landed.x, y: view.y + held.y - landed.y };
}
