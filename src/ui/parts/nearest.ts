import type { Period } from '../../core/basics/time';

/** Of periods in order, the one that holds `timeMs`, or else the nearest within `reachMs`. */
export function nearest<Some extends Period>(
  periods: readonly Some[],
  timeMs: number,
  reachMs: number,
): Some | undefined {
  const next = periods.findIndex(({ endMs }) => endMs > timeMs);
  const awayMs = ({ startMs, endMs }: Period): number => Math.max(startMs - timeMs, timeMs - endMs + 1, 0);
  const [best] = (next < 0 ? periods.slice(-1) : periods.slice(Math.max(0, next - 1), next + 1)).sort(
    (a, b) => awayMs(a) - awayMs(b),
  );
  return best && awayMs(best) <= reachMs ? best : undefined;
}
