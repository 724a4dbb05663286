/** The block length that holds from some time on. A station has one pace, or several if its rate has changed. */
import { MINUTE_MS, floorTo, type Period } from '../basics/time';

export interface Pace {
  /** −∞ for the first. A later one begins where its own blocks and those before it meet. */
  fromMs: number;
  blockMs: number;
  /** The usual time between slow solutions or short sessions; absent for fast data. */
  slowMs?: number;
}

/** The pace of several inputs that are stepped together. */
export interface JointPace extends Pick<Pace, 'fromMs' | 'blockMs'> {
  slowMs: (number | undefined)[];
}

/** Each divides a day. */
const SLOW_BLOCKS_MS = [2, 3, 5, 10, 15, 20, 30, 60, 90, 120, 180, 240, 360, 480, 720, 1440].map(
  (minutes) => minutes * MINUTE_MS,
);
/** Solutions that come a little late keep their block length, at the cost of an empty block now and then. */
const LATENESS = 1.1;

/** As long as the interval, but no shorter than the site's blocks and no longer than a day. */
export function blockFor(intervalMs: number, siteBlockMs: number): number {
  if (intervalMs <= LATENESS * siteBlockMs) return siteBlockMs;
  return (
    SLOW_BLOCKS_MS.find((blockMs) => intervalMs <= LATENESS * blockMs) ?? SLOW_BLOCKS_MS[SLOW_BLOCKS_MS.length - 1]
  );
}

export const paceAt = <T extends Pick<Pace, 'fromMs'>>(paces: readonly T[], timeMs: number): T =>
  paces.findLast(({ fromMs }) => fromMs <= timeMs) ?? paces[0];

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** Adds a pace from the last time at which its blocks meet those before it. One that this leaves no time gives way. */
export function appendPace<T extends Pick<Pace, 'fromMs' | 'blockMs'>>(paces: T[], pace: T): void {
  const last = paces.at(-1);
  if (!last) return void paces.push({ ...pace, fromMs: -Infinity });
  const fromMs = floorTo(pace.fromMs, (last.blockMs / commonDivisor(last.blockMs, pace.blockMs)) * pace.blockMs);
  if (fromMs > last.fromMs) return void paces.push({ ...pace, fromMs });
  paces.pop();
  appendPace(paces, { ...pace, fromMs });
}

/** The first `leading` inputs set the block length: that of the slowest. The others only follow. */
export function jointPaces(inputs: readonly (readonly Pace[])[], leading = inputs.length): JointPace[] {
  const leaders = inputs.slice(0, leading);
  const changes = new Set(leaders.flatMap((paces) => paces.map(({ fromMs }) => fromMs)));
  const joint: JointPace[] = [];
  for (const fromMs of Float64Array.from(changes).sort()) {
    const blockMs = Math.max(...leaders.map((paces) => paceAt(paces, fromMs).blockMs));
    appendPace(joint, { fromMs, blockMs, slowMs: inputs.map((paces) => paceAt(paces, fromMs).slowMs) });
  }
  return joint;
}

/** The whole blocks that a period touches. */
export function widenToBlocks(paces: readonly Pick<Pace, 'fromMs' | 'blockMs'>[], { startMs, endMs }: Period): Period {
  const lastBlockMs = paceAt(paces, endMs - 1).blockMs;
  return {
    startMs: floorTo(startMs, paceAt(paces, startMs).blockMs),
    endMs: floorTo(endMs - 1, lastBlockMs) + lastBlockMs,
  };
}

/** Each pace with the part of `span` that it holds for. */
export function stretchesOf<T extends Pick<Pace, 'fromMs'>>(paces: readonly T[], span: Period): (T & Period)[] {
  return paces
    .map((pace, i) => ({
      ...pace,
      startMs: Math.max(pace.fromMs, span.startMs),
      endMs: Math.min(paces[i + 1]?.fromMs ?? Infinity, span.endMs),
    }))
    .filter(({ startMs, endMs }) => startMs < endMs);
}

/** The interval of data that is slow throughout `period`; undefined if any of it is fast. */
export function slowMsOver(paces: readonly Pace[], period: Period): number | undefined {
  const intervalsMs = stretchesOf(paces, period).map(({ slowMs }) => slowMs ?? 0);
  return intervalsMs.length > 0 ? Math.min(...intervalsMs) || undefined : undefined;
}
