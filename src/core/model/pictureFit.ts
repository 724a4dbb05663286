/** Lays a picture on the ground by two of its spots. It is moved, turned and scaled, and never stretched. */
import type { Place } from './planLayout';
import type { PictureTie } from './presentation';

/** The place that a spot of the picture shows. Undefined where the two ties coincide. */
export function pictureFit(
  ties: readonly [PictureTie, PictureTie],
  places: ReadonlyMap<string, Place>,
): ((right: number, down: number) => Place) | undefined {
  const [a, b] = ties.map((tie) => ({ ...tie, ...places.get(tie.station ?? '') }));
  const [right, up, east, north] = [b.right - a.right, a.down - b.down, b.x - a.x, b.y - a.y];
  const square = right ** 2 + up ** 2;
  if (square === 0 || Math.hypot(east, north) === 0) return undefined;
  const [cos, sin] = [(east * right + north * up) / square, (north * right - east * up) / square];
  return (spotRight, spotDown) => {
    const [u, v] = [spotRight - a.right, a.down - spotDown];
    return { x: a.x + cos * u - sin * v, y: a.y + sin * u + cos * v };
  };
}
