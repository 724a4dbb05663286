<script lang="ts">
  import { DAY_MS, HOUR_MS, type Period } from '../../core/basics/time';

  interface Props {
    period: Period;
    /** All that there is. */
    span: Period;
    /** No window is offered that is shorter. */
    shortestMs: number;
    /** A window opens around this time if it is in view, and else at the end of the view. */
    aroundMs?: number;
    onzoom: (range: [number, number] | undefined) => void;
  }

  const { period, span, shortestMs, aroundMs = Infinity, onzoom }: Props = $props();

  const WINDOWS = [
    ['Year', 365 * DAY_MS],
    ['Month', 30 * DAY_MS],
    ['Week', 7 * DAY_MS],
    ['Day', DAY_MS],
    ['Hour', HOUR_MS],
  ] as const;

  const { startMs, endMs } = $derived(period);

  function zoomTo(windowMs: number): void {
    const toMs = aroundMs >= startMs && aroundMs < endMs ? aroundMs + windowMs / 2 : endMs;
    onzoom([toMs - windowMs, toMs]);
  }

  const pan = (by: number): void => onzoom([startMs + by * (endMs - startMs), endMs + by * (endMs - startMs)]);
</script>

<div class="row" role="group" aria-label="Zoom">
  <button class="small" aria-label="Earlier" disabled={startMs <= span.startMs} onclick={() => pan(-0.8)}>‹</button>
  <button class="small" onclick={() => onzoom(undefined)}>All</button>
  {#each WINDOWS.filter(([, ms]) => ms >= shortestMs && ms < span.endMs - span.startMs) as [label, windowMs] (label)}
    <button class="small" onclick={() => zoomTo(windowMs)}>{label}</button>
  {/each}
  <button class="small" aria-label="Later" disabled={endMs >= span.endMs} onclick={() => pan(0.8)}>›</button>
</div>

<style>
  div {
    gap: 0.25rem;
  }
</style>
