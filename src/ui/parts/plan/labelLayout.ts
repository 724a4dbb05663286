/** Finds each label a free spot beside its mark. All sizes are in pixels, with y down. */

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Wanted {
  x: number;
  y: number;
  width: number;
  height: number;
  /** It may cover the marks that are not urgent, though never a label. */
  urgent: boolean;
  /** The direction of its mark's arrow, whose side it tries last. */
  arrow?: [right: number, down: number];
}

const MARK_RADIUS = 7;
/** The sides to try, as steps right and down, the most natural first. */
// prettier-ignore
const SIDES = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];

export const overlap = (a: Box, b: Box): boolean =>
  a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;

/** Earlier labels choose first, and one that finds no room is left out. `reserved` is kept clear. */
export function placeLabels(wanted: readonly Wanted[], frame: Box, reserved: readonly Box[] = []): (Box | undefined)[] {
  const size = 2 * MARK_RADIUS;
  const marks = wanted.map(({ x, y }) => ({ left: x - MARK_RADIUS, top: y - MARK_RADIUS, width: size, height: size }));
  const urgentMarks = marks.filter((_, i) => wanted[i].urgent);
  const taken = [...reserved];
  const isFree = (box: Box): boolean =>
    box.left >= frame.left &&
    box.top >= frame.top &&
    box.left + box.width <= frame.left + frame.width &&
    box.top + box.height <= frame.top + frame.height &&
    !taken.some((other) => overlap(box, other));
  return wanted.map(({ x, y, width, height, urgent, arrow = [0, 0] }) => {
    const onArrow = ([right, down]: number[]): number =>
      Number(right * arrow[0] + down * arrow[1] > 0.3 * Math.hypot(...arrow));
    const free = SIDES.toSorted((a, b) => onArrow(a) - onArrow(b))
      .map(([right, down]) => ({
        left: x - width / 2 + right * (width / 2 + MARK_RADIUS + 1),
        top: y - height / 2 + down * (height / 2 + MARK_RADIUS + 1),
        width,
        height,
      }))
      .filter(isFree);
    const clearOf = (some: Box[]): Box | undefined => free.find((spot) => !some.some((mark) => overlap(spot, mark)));
    const box = clearOf(marks) ?? (urgent ? clearOf(urgentMarks) : undefined);
    if (box) taken.push(box);
    return box;
  });
}
