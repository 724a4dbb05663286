import type { Triple } from '../core/basics/triple';
import type { Origin } from '../formats/ubx/origin';
import type { Identity } from './detect';
import type { BaseSetting } from './setup';

export interface Place {
  siteId: string;
  station: string;
}

/** Which antenna a receiver is connected to. A station has at most one. */
export interface Assignment extends Place {
  /** The key of the receiver's identity. */
  key: string;
  role: 'rover' | 'base';
  recording: boolean;
  /** Another receiver without a chip id may have the same key, so the user is asked. */
  doubted?: boolean;
  /** The number of the base from which a rover has been measured. */
  referenceId?: number;
  /** Where that base stands. */
  origin?: Origin;
  /** It has given positions, so their absence is an alarm. */
  fed?: boolean;
  /** The base against which its latest positions were solved here. None if they were the receiver's own. */
  solvedAgainst?: string;
  /** The user has disconnected the receiver, so nobody misses it. */
  paused?: boolean;
}

/** What is kept between visits. A base's position belongs to its station, and outlasts the receiver. */
export interface Memory {
  assignments: Assignment[];
  /** `formerM` is the last position, while a new survey is running. */
  bases: (Place & BaseSetting & { formerM?: Triple })[];
}

export const emptyMemory = (): Memory => ({ assignments: [], bases: [] });

const DEFAULT_BASE: BaseSetting = { surveySeconds: 300, surveyAccuracyM: 3 };

export const samePlace = (a: Place, b: Place): boolean => a.siteId === b.siteId && a.station === b.station;

export const baseAt = ({ bases }: Memory, place: Place): BaseSetting =>
  bases.find((base) => samePlace(base, place)) ?? DEFAULT_BASE;

/**
 * The assignment that is certainly this receiver's. Without a chip id, that takes a receiver which is the only one
 * of its kind, both among those remembered and among the ports at hand.
 */
export function recognise(
  { assignments }: Memory,
  { key, chipId }: Identity,
  aloneOfItsKind: boolean,
): Assignment | undefined {
  const alike = assignments.filter((assignment) => assignment.key === key);
  return alike.length === 1 && (chipId || (aloneOfItsKind && !alike[0].doubted)) ? alike[0] : undefined;
}

/** Replaces what contradicts it: the station's former receiver, and the chip's former station. */
export function remember(memory: Memory, assignment: Assignment, isUnique: boolean): void {
  const others = memory.assignments.filter(
    (other) => !samePlace(other, assignment) && !(isUnique && other.key === assignment.key),
  );
  memory.assignments = [...others, assignment];
}
