/** Finds the answer to an earlier question about a table of the same shape. */
import type { Mapping, MappingLookup } from './mapping';

/** A shape that many files share is the JSON of this. */
type Shape = [names: string[], guess: string[], kind: string, unit: string, scale: string, dateSeparator: unknown];

function parsed(shape: string): Shape | undefined {
  const value: unknown = shape.startsWith('[[') && JSON.parse(shape);
  return Array.isArray(value) ? (value as Shape) : undefined;
}

const headerOf = ([names]: Shape): string => names.join('').replace(/[\s*!]/g, '');

/**
 * A shape holds the reader's own guess, and that gets better between versions. So an answer also holds under the same
 * header with another guess, as long as the file does not state another unit or time scale than it did then.
 */
export function lookupIn(answers: ReadonlyMap<string, Mapping>): MappingLookup {
  return (shape) => {
    const own = parsed(shape);
    if (answers.has(shape) || !own) return answers.get(shape);
    const [, guess, kind, unit, scale] = own;
    const isAlike = (other: Shape | undefined, answer: Mapping): boolean =>
      other !== undefined &&
      headerOf(other) === headerOf(own) &&
      (headerOf(own) !== '' || (other[1].length === guess.length && other[2] === kind && other[3] === unit)) &&
      other[1].join() !== guess.join() &&
      (other[3] === unit || answer.unit === unit || (unit.endsWith('?') && other[3].endsWith('?'))) &&
      (other[4] === scale || scale === answer.timeScale);
    return [...answers].findLast(([other, answer]) => isAlike(parsed(other), answer))?.[1];
  };
}
