/** What a departure looks like, in words. */
import { COMPONENTS } from '../basics/triple';
import { fixed } from '../basics/words';
import { Shape, type Verdict } from './verdict';

const DIRECTIONS = [
  ['east', 'west'],
  ['north', 'south'],
  ['up', 'down'],
];

const NAMES: Record<number, string> = {
  [Shape.step]: 'a step',
  [Shape.speed]: 'a change of speed',
  [Shape.wentBack]: 'a jump that went back',
};

/** Such as "6.1 mm east and 2.0 mm down". Components that are NaN are left out. */
export function vectorText(values: readonly number[], unit = 'mm'): string {
  const parts = COMPONENTS.filter((c) => Number.isFinite(values[c])).map((c) => {
    const size = Math.abs(values[c]);
    return `${fixed(size, size < 0.01 ? 3 : size < 0.5 ? 2 : 1)} ${unit} ${DIRECTIONS[c][values[c] < 0 ? 1 : 0]}`;
  });
  return parts.length > 2 ? `${parts[0]}, ${parts[1]} and ${parts[2]}` : parts.join(' and ');
}

/** "a step", "a change of speed" or "a jump that went back"; empty if there is nothing to name. */
export const shapeName = ({ shape }: Pick<Verdict, 'shape'>): string => NAMES[shape] ?? '';

/** The same with its size, such as "a step of 6.1 mm east". */
export function shapeText(verdict: Pick<Verdict, 'shape' | 'shapeSize'>): string {
  const { shape, shapeSize } = verdict;
  if (shape === Shape.none) return '';
  if (shape === Shape.wentBack) return `a jump of ${vectorText(shapeSize)} that went back`;
  return `${shapeName(verdict)} of ${vectorText(shapeSize, shape === Shape.speed ? 'mm a day' : 'mm')}`;
}

/** When the departure began. Undefined if the method is not red and has nothing to name. */
export const onsetOf = (verdict: Verdict, blockMs: number): number | undefined =>
  verdict.shape === Shape.none && verdict.onsetBlocksAgo === 0 && !verdict.lights.includes('red')
    ? undefined
    : verdict.startMs - verdict.onsetBlocksAgo * blockMs;
