/** Turns runs of red verdicts into alarms. */
import type { Limits, MethodName } from '../model/site';
import { lightOf, Flag, hasFlag, type Verdict } from '../model/verdict';
import { COMPONENT_NAMES, norm, triple, type Triple } from '../basics/triple';
import type { Alarm } from './alarm';
import { breachesOf } from './limits';

/** An alarm's size is the mean of up to this many of its first red blocks. */
const SIZE_BLOCKS = 4;
/** A displacement that departs from an alarm's size by this many s, and by that size again, is a new alarm. */
const FURTHER_Z = 6;

export interface Subject {
  name: string;
  isPoint: boolean;
  method: MethodName;
  limits: Limits;
  blockMs: number;
}

type Kind = 'movement' | 'limit' | 'suspect';

const FLAGS: Record<Kind, number> = {
  movement: Flag.movement,
  limit: Flag.displacementAlarm | Flag.velocityAlarm,
  suspect: Flag.suspect,
};

function reasonFor(kind: Kind, verdict: Verdict, { method, limits }: Subject): string {
  if (kind === 'suspect') return 'This antenna disagrees with the rest of its point.';
  if (kind === 'limit')
    return breachesOf(verdict, limits)
      .filter(({ light }) => light === 'red')
      .map(({ text }) => text)
      .join(' ');
  if (hasFlag(verdict, Flag.stepInReference))
    return 'A step within the reference period. Displacements count from where the station stood longest: choose a period in which nothing moved.';
  const components = COMPONENT_NAMES.filter((_, c) => verdict.lights[c] === 'red')
    .join(' and ')
    .toLowerCase();
  return `Significant displacement in ${components}, by the method “${method}”.`;
}

/** Takes one subject's verdicts in order. A grey block does not end an alarm. */
export class AlarmFinder {
  readonly alarms: Alarm[] = [];
  readonly #open = new Map<Kind, { alarm: Alarm; blocks: number }>();

  constructor(private readonly subject: Subject) {}

  add(verdict: Verdict): void {
    if (hasFlag(verdict, Flag.rebased)) this.#open.clear();
    if (lightOf(verdict) === 'grey') return;
    for (const kind of Object.keys(FLAGS) as Kind[]) {
      if (hasFlag(verdict, FLAGS[kind]) && !(kind === 'suspect' && this.subject.isPoint)) this.#extend(kind, verdict);
      else this.#open.delete(kind);
    }
  }

  #extend(kind: Kind, verdict: Verdict): void {
    const { name, blockMs } = this.subject;
    const endMs = verdict.startMs + blockMs;
    const open = this.#open.get(kind);
    const sizeMm = open?.alarm.sizeMm as Triple;
    const change = open && triple((c) => verdict.meanMm[c] - sizeMm[c]);
    // An acknowledged alarm must not hide the next movement behind a light that is red already.
    const further =
      kind === 'movement' &&
      change &&
      open.blocks >= SIZE_BLOCKS &&
      norm(change) > norm(sizeMm) &&
      change.some((part, c) => Math.abs(part) > FURTHER_Z * verdict.accuracyMm[c]) &&
      norm(verdict.meanMm) > norm(sizeMm) / 2;
    if (open && change && !further) {
      open.alarm.lastMs = endMs;
      if (++open.blocks <= SIZE_BLOCKS) open.alarm.sizeMm = triple((c) => sizeMm[c] + change[c] / open.blocks);
      return;
    }
    const alarm: Alarm = {
      id: `${kind} ${endMs} ${name}`,
      kind,
      subject: name,
      onsetMs: verdict.startMs - (kind === 'limit' || further ? 0 : verdict.onsetBlocksAgo * blockMs),
      confirmedMs: endMs,
      lastMs: endMs,
      sizeMm: verdict.meanMm,
      reason: further
        ? 'The displacement has changed again by more than its size at the last alarm.'
        : reasonFor(kind, verdict, this.subject),
    };
    this.alarms.push(alarm);
    this.#open.set(kind, { alarm, blocks: 1 });
  }
}
