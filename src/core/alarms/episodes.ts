/** Turns runs of flagged verdicts into episodes: one for each condition, for as long as it lasts. */
import { HOUR_MS } from '../basics/time';
import { COMPONENTS, triple, type Triple } from '../basics/triple';
import type { Limits, MethodName } from '../model/site';
import { Flag, Shape, hasFlag, lightOf, type Verdict } from '../model/verdict';
import { mean } from '../statistics/moments';
import type { AlarmKind, Episode, Extent } from './alarm';
import { breachesOf, toAxes, type Breach } from './limits';
import { isExpected, movementReason } from './reasons';

/** Sizes are steadied by the median of this many blocks, which one wild block cannot move and a step moves whole. */
const STEADY_BLOCKS = 3;
/** The size at the onset is the mean of those first blocks that lie within so many s of the steadied one. */
const ONSET_BLOCKS = 4;
const ONSET_Z = 3;
/** A method's red has ended once it has stayed away this long, and for two blocks. Less lets a flicker raise it anew. */
const CLEAR_MS = HOUR_MS;

export interface Subject {
  name: string;
  isPoint: boolean;
  method: MethodName;
  limits: Limits;
  blockMs: number;
}

interface Condition {
  kind: AlarmKind;
  condition?: 'displacement' | 'velocity';
  flag: number;
  /** The row of limits that it is about. */
  row?: Exclude<keyof Limits, 'azimuthDeg'>;
  /** It does not begin under this flag, whose own alarm says more. */
  unless?: number;
}

const CONDITIONS: Condition[] = [
  { kind: 'movement', flag: Flag.movement },
  { kind: 'suspect', flag: Flag.suspect },
  { kind: 'limit', condition: 'displacement', flag: Flag.displacementAlarm, row: 'alarmMm' },
  { kind: 'limit', condition: 'velocity', flag: Flag.velocityAlarm, row: 'alarmMmPerDay' },
  {
    kind: 'warning',
    condition: 'displacement',
    flag: Flag.displacementWarning,
    row: 'warningMm',
    unless: Flag.displacementAlarm,
  },
  {
    kind: 'warning',
    condition: 'velocity',
    flag: Flag.velocityWarning,
    row: 'warningMmPerDay',
    unless: Flag.velocityAlarm,
  },
];

const ANY_FLAG = CONDITIONS.reduce((flags, { flag }) => flags | flag, 0);

interface Run {
  onsetMs: number;
  /** Its first and its latest flagged blocks. */
  first: Verdict[];
  latest: Verdict[];
  /** Blocks in a row without the flag. */
  clear: number;
  /** One of those blocks said that it was a jump. */
  wentBack?: boolean;
}

/** All that a finder remembers. It is plain data, so a copy can go on from where it stood. */
export interface FinderState {
  ended: Episode[];
  /** By condition. */
  runs: (Run | undefined)[];
  /** The last block that was not grey. */
  before?: Verdict;
}

/** A station whose rate has changed has blocks of several lengths, which then say their own end. */
const endOf = ({ startMs, endMs }: Verdict & { endMs?: number }, { blockMs }: Subject): number =>
  endMs ?? startMs + blockMs;

/** Limits test the whole displacement, and the methods what was not expected. */
const sizeOf = (verdict: Verdict, { row }: Condition): Triple =>
  triple((c) => verdict.meanMm[c] - (row ? 0 : verdict.expectedMm[c] || 0));

/** The median by component. Of two values it is the earlier, so that one block alone changes nothing. */
const steadied = (values: Triple[]): Triple =>
  values.length < STEADY_BLOCKS ? values[0] : triple((c) => values.map((value) => value[c]).sort((a, b) => a - b)[1]);

/** A step may fall in the middle of its first block, which then holds only a part of it. */
function onsetSizeOf({ first }: Run, condition: Condition): Triple {
  const sizes = first.map((verdict) => sizeOf(verdict, condition));
  const steady = steadied(sizes.slice(0, STEADY_BLOCKS));
  const alike = (c: number): number[] =>
    sizes.map((size) => size[c]).filter((mm, k) => !(Math.abs(mm - steady[c]) > ONSET_Z * first[k].accuracyMm[c]));
  return triple((c) => mean(alike(c)));
}

function extentOf({ latest }: Run, condition: Condition, { limits }: Subject): Extent {
  const velocity = condition.condition === 'velocity';
  const last = latest[latest.length - 1];
  const value = steadied(latest.map((verdict) => (velocity ? verdict.velocityMmPerDay : sizeOf(verdict, condition))));
  const onAxes = toAxes(value, limits.azimuthDeg);
  const row = condition.row && limits[condition.row];
  return {
    value,
    s: velocity ? last.sVelocityMmPerDay : last.accuracyMm,
    axes: COMPONENTS.filter((axis) => Math.abs(onAxes[axis]) > (row?.[axis] ?? Infinity)),
  };
}

function episodeOf(run: Run, condition: Condition, subject: Subject): Episode {
  const { kind, flag, row } = condition;
  const { name, limits, method } = subject;
  const [first, last] = [run.first[0], run.latest[run.latest.length - 1]];
  const breaches = (verdict: Verdict): Breach[] => breachesOf(verdict, limits).filter((breach) => breach.flag === flag);
  const reasonOf = (verdict: Verdict, sizeMm: Triple): string => {
    if (kind === 'suspect') return 'This antenna disagrees with the rest of its point.';
    if (!row) return movementReason(verdict, sizeMm, method);
    return breaches(verdict)
      .map(({ text }) => text)
      .join(' ');
  };
  // A limit's figures are those of the block that passed it.
  const sizeMm = row ? first.meanMm : onsetSizeOf(run, condition);
  const nowMm = sizeOf(last, condition);
  const confirmedMs = endOf(first, subject);
  return {
    id: [kind, condition.condition, confirmedMs, name].filter((part) => part !== undefined).join(' '),
    kind,
    subject: name,
    onsetMs: run.onsetMs,
    confirmedMs,
    lastMs: endOf(last, subject),
    sizeMm,
    reason: reasonOf(
      row ? first : { ...run.first[run.first.length - 1], ...(run.wentBack && { shape: Shape.wentBack }) },
      sizeMm,
    ),
    nowMm,
    nowReason: reasonOf(last, nowMm),
    extent: extentOf(run, condition, subject),
    ...(row
      ? { condition: condition.condition, limit: breaches(first)[0]?.limit }
      : isExpected(last) && { departure: true }),
  };
}

/** Takes one subject's verdicts in order. A grey block ends nothing, and may be left out unless it is `rebased`. */
export class AlarmFinder {
  constructor(
    private readonly subject: Subject,
    readonly state: FinderState = { ended: [], runs: [] },
  ) {}

  /** Those that have ended, and then those that stand. */
  get alarms(): Episode[] {
    const { ended, runs } = this.state;
    return [...ended, ...runs.flatMap((run, i) => (run ? [episodeOf(run, CONDITIONS[i], this.subject)] : []))];
  }

  add(verdict: Verdict): void {
    const { state } = this;
    if (hasFlag(verdict, Flag.rebased)) {
      state.runs.forEach((_, i) => this.#end(i, { atMs: verdict.startMs, by: 'reference' }));
      state.before = undefined;
    }
    if (lightOf(verdict) === 'grey') return;
    if (hasFlag(verdict, ANY_FLAG) || state.runs.some(Boolean))
      for (let i = 0; i < CONDITIONS.length; i++) this.#step(i, verdict);
    state.before = verdict;
  }

  #step(i: number, verdict: Verdict): void {
    const { kind, flag, row, unless = 0 } = CONDITIONS[i];
    const { isPoint } = this.subject;
    const blockMs = endOf(verdict, this.subject) - verdict.startMs;
    const run = this.state.runs[i];
    if (!hasFlag(verdict, flag) || (kind === 'suspect' && isPoint)) {
      if (run && verdict.shape === Shape.wentBack) run.wentBack = true;
      // A limit's flag has waited out its deadband already.
      if (run && (row || ++run.clear >= Math.max(2, CLEAR_MS / blockMs)))
        this.#end(i, { atMs: verdict.startMs + blockMs, by: 'return' });
    } else if (run) {
      Object.assign(run, { clear: 0, wentBack: false });
      if (run.first.length < ONSET_BLOCKS) run.first.push(verdict);
      if (run.latest.push(verdict) > STEADY_BLOCKS) run.latest.shift();
    } else if (!hasFlag(verdict, unless)) {
      this.state.runs[i] = { onsetMs: this.#onsetOf(verdict, i), first: [verdict], latest: [verdict], clear: 0 };
    }
  }

  #onsetOf(verdict: Verdict, i: number): number {
    const { flag, row } = CONDITIONS[i];
    const { limits } = this.subject;
    const blockMs = endOf(verdict, this.subject) - verdict.startMs;
    if (!row) return verdict.startMs - verdict.onsetBlocksAgo * blockMs;
    const { before } = this.state;
    const waited = before && !hasFlag(before, flag) && breachesOf(before, limits).some((one) => one.flag === flag);
    return waited ? before.startMs : verdict.startMs;
  }

  #end(i: number, ended: Episode['ended']): void {
    const run = this.state.runs[i];
    if (run) this.state.ended.push({ ...episodeOf(run, CONDITIONS[i], this.subject), ended });
    this.state.runs[i] = undefined;
  }
}
