<script lang="ts">
  import { DAY_MS, HOUR_MS, floorTo, formatMinute } from '../../core/basics/time';
  import type { Overview } from '../../workers/monitor/overview';
  import LightStrip from '../parts/LightStrip.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import { route } from '../../app/page/route.svelte';

  const { overview, shownMs }: { overview: Overview; shownMs: number } = $props();

  const SPANS = [
    [0, 'Everything'],
    [30, 'Last 30 days'],
    [7, 'Last 7 days'],
    [1, 'Last 24 hours'],
  ] as const;
  const TICK_STEPS_MS = [0.25, 1, 3, 6, 12]
    .map((hours) => hours * HOUR_MS)
    .concat([1, 2, 7, 14, 28, 91, 364, 1820].map((days) => days * DAY_MS));
  const TICK_PIXELS = 90;

  let width = $state(800);
  const days = $derived(Number(route.get('days')) || 0);
  const { blockMs, endMs } = $derived(overview);
  const startMs = $derived(
    days > 0 ? Math.max(overview.startMs, floorTo(endMs - days * DAY_MS, blockMs)) : overview.startMs,
  );
  const share = (timeMs: number): number => (100 * (timeMs - startMs)) / (endMs - startMs);
  const ticks = $derived.by(() => {
    const stepMs = TICK_STEPS_MS.find((step) => (step / (endMs - startMs)) * width >= TICK_PIXELS) ?? Infinity;
    const firstMs = Math.ceil(startMs / stepMs) * stepMs;
    const times = Array.from({ length: Math.ceil((endMs - firstMs) / stepMs) || 0 }, (_, i) => firstMs + i * stepMs);
    return times.filter((timeMs) => (1 - share(timeMs) / 100) * width > TICK_PIXELS - 15);
  });

  const show = (timeMs: number, push: boolean): void =>
    route.set({ at: timeMs >= endMs - blockMs ? undefined : timeMs }, push);

  function pick({ currentTarget, clientX }: MouseEvent & { currentTarget: HTMLElement }): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    show(floorTo(startMs + ((clientX - left) / width) * (endMs - startMs), blockMs), true);
  }
</script>

<section class="card">
  <div class="row spread">
    <div>
      <h2>Timeline</h2>
      <p class="hint">
        Every block’s light, in GPS time: red is tall, amber half as tall, green thin and grey a hairline. Click to see
        the matrix at that time.
      </p>
    </div>
    <SelectField
      bare
      label="Span of the timeline"
      value={days}
      options={SPANS}
      onchange={(value) => route.set({ days: value || undefined })}
    />
  </div>
  <div class="timeline">
    <div class="names">
      {#each overview.rows as { name } (name)}<div title={name}>{name}</div>{/each}
    </div>
    <!-- The slider below does the same from the keyboard. -->
    <div class="strips" role="presentation" bind:clientWidth={width} onclick={pick}>
      {#each overview.rows as { name, lights } (name)}<LightStrip
          lights={lights.subarray((startMs - overview.startMs) / blockMs)}
        />{/each}
      {#if shownMs >= startMs}<div class="cursor" style:left="{share(shownMs + blockMs / 2)}%"></div>{/if}
    </div>
    <div class="axis">
      {#each ticks as timeMs (timeMs)}
        <span style:left="{share(timeMs)}%">
          {timeMs % DAY_MS === 0 ? formatMinute(timeMs).slice(0, 10) : formatMinute(timeMs).slice(11)}
        </span>
      {/each}
    </div>
    <input
      type="range"
      aria-label="Time shown"
      aria-valuetext={formatMinute(shownMs)}
      min={startMs}
      max={endMs - blockMs}
      step={blockMs}
      value={shownMs}
      oninput={(event) => show(event.currentTarget.valueAsNumber, false)}
    />
  </div>
</section>

<style>
  .timeline {
    display: grid;
    grid-template-columns: fit-content(9rem) minmax(0, 1fr);
    gap: 0.2rem 0.6rem;
  }
  .names,
  .strips {
    display: grid;
    gap: 2px;
    grid-auto-rows: 20px;
    grid-template-columns: minmax(0, 1fr);
  }
  .names div {
    overflow: hidden;
    font-size: 0.87rem;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .strips {
    position: relative;
    cursor: pointer;
  }
  .cursor {
    position: absolute;
    inset-block: -3px;
    width: 2px;
    background: var(--text);
  }
  .axis,
  input {
    position: relative;
    grid-column: 2;
    height: 1.2rem;
    margin: 0;
  }
  .axis span {
    position: absolute;
    padding-left: 0.25rem;
    font-size: 0.8rem;
    color: var(--muted);
    white-space: nowrap;
    border-left: 1px solid var(--line);
  }
</style>
