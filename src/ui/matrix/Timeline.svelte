<script lang="ts">
  import { DAY_MS, floorTo } from '../../core/basics/time';
  import type { Overview, OverviewRow } from '../../workers/monitor/overview';
  import { roomFor } from '../parts/labels';
  import Scroller from '../parts/Scroller.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import { timeTicks } from '../parts/ticks';
  import { route } from '../../app/page/route.svelte';
  import { siteClock } from '../../app/site/siteClock';
  import LightStrips from './LightStrips.svelte';

  const { overview, rows, shownMs }: { overview: Overview; rows: OverviewRow[]; shownMs: number } = $props();

  const SPANS = [
    [3653, 'Last 10 years'],
    [365, 'Last year'],
    [30, 'Last 30 days'],
    [7, 'Last 7 days'],
    [1, 'Last 24 hours'],
  ] as const;
  const [TICK_PIXELS, MOST_TALL_ROWS, LEAST_BLOCKS] = [85, 20, 7];

  let width = $state(800);
  const clock = $derived(siteClock());
  const days = $derived(Number(route.get('days')) || 0);
  const { blockMs, endMs } = $derived(overview);
  const spans = $derived(
    SPANS.filter(
      ([count]) =>
        count === days || (count * DAY_MS < endMs - overview.startMs && count * DAY_MS >= LEAST_BLOCKS * blockMs),
    ),
  );
  const startMs = $derived(
    days > 0 ? Math.max(overview.startMs, floorTo(endMs - days * DAY_MS, blockMs)) : overview.startMs,
  );
  const rowPixels = $derived(rows.length > MOST_TALL_ROWS ? 16 : 22);
  const share = (timeMs: number): number => (100 * (timeMs - startMs)) / (endMs - startMs);
  const ticks = $derived(
    timeTicks({ startMs, endMs }, clock, width / TICK_PIXELS).filter(
      ({ timeMs, label }) => (1 - share(timeMs) / 100) * width > roomFor([label]) - 8,
    ),
  );

  const show = (timeMs: number, push: boolean): void =>
    route.set({ at: timeMs >= endMs - blockMs ? undefined : timeMs }, push);

  function pick({ currentTarget, clientX }: MouseEvent & { currentTarget: HTMLElement }): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    show(floorTo(startMs + ((clientX - left) / width) * (endMs - startMs), blockMs), true);
  }
</script>

<section class="card" aria-label="Timeline">
  <div class="row spread">
    <div>
      <h2>Timeline</h2>
      <p class="hint">
        The lights over time ({clock.label}): red is tall, amber half as tall and paler where it is rare, green thin and
        grey a hairline. Click to see the matrix at that time.
      </p>
    </div>
    <SelectField
      bare
      label="Span of the timeline"
      value={days}
      options={[[0, 'Everything'], ...spans]}
      onchange={(value) => route.set({ days: value || undefined })}
    />
  </div>
  <Scroller label="Lights over time" tall>
    <div class="timeline">
      <div class="names" style:line-height="{rowPixels}px">
        {#each rows as { name } (name)}<div title={name}>{name}</div>{/each}
      </div>
      <!-- The slider below does the same from the keyboard. -->
      <div class="strips" role="presentation" bind:clientWidth={width} onclick={pick}>
        <LightStrips {rows} period={{ startMs, endMs }} {rowPixels} />
        {#if shownMs >= startMs}<div class="cursor" style:right="{100 - share(shownMs + blockMs / 2)}%"></div>{/if}
      </div>
      <div class="foot">
        <div class="axis">
          {#each ticks as { timeMs, label } (timeMs)}<span style:left="{share(timeMs)}%">{label}</span>{/each}
        </div>
        <input
          type="range"
          aria-label="Time shown"
          aria-valuetext={clock.stamp(shownMs)}
          min={startMs}
          max={endMs - blockMs}
          step={blockMs}
          value={shownMs}
          oninput={(event) => show(event.currentTarget.valueAsNumber, false)}
        />
      </div>
    </div>
  </Scroller>
</section>

<style>
  .timeline {
    display: grid;
    grid-template-columns: fit-content(min(9rem, 30%)) minmax(0, 1fr);
    gap: 0 0.6rem;
    padding-right: 2px;
  }
  .names div {
    overflow: hidden;
    font-size: 0.85rem;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .strips {
    position: relative;
    cursor: pointer;
  }
  .cursor {
    position: absolute;
    inset-block: 0;
    width: 2px;
    background: var(--text);
  }
  .foot {
    position: sticky;
    bottom: 0;
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    padding-block: 0.2rem;
    background: var(--surface);
  }
  .axis,
  input {
    position: relative;
    grid-column: 2;
    height: 1.3rem;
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
