import { SECOND_MS, type Period } from '../../core/basics/time';
import { clamp } from '../../core/statistics/moments';
import { route } from '../../app/page/route.svelte';

/** The part of `span` that charts show. It is kept in the address, as `from` and `to`. */
export function zoomWindow(
  span: Period,
  shortestMs = 5 * SECOND_MS,
): { period: Period; zoom(range: [number, number] | undefined): void } {
  const within = (fromMs: number, toMs: number): Period => {
    const lengthMs = Math.round(clamp(toMs - fromMs, shortestMs, span.endMs - span.startMs));
    const startMs = Math.round(clamp(fromMs, span.startMs, span.endMs - lengthMs));
    return { startMs, endMs: startMs + lengthMs };
  };
  return {
    period: within(Number(route.get('from')) || span.startMs, Number(route.get('to')) || span.endMs),
    zoom(range) {
      const chosen = range && within(...range);
      route.set({ from: chosen?.startMs, to: chosen?.endMs }, route.get('from') === undefined);
    },
  };
}
