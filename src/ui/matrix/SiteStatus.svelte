<script lang="ts">
  import { directionOf } from '../../core/alarms/alarm';
  import { norm } from '../../core/basics/triple';
  import { counted, fixed, namesText, spanText } from '../../core/basics/words';
  import type { Site } from '../../core/model/site';
  import { Flag, hasFlag } from '../../core/model/verdict';
  import type { Overview } from '../../workers/monitor/overview';
  import type { Snapshot } from '../../workers/monitor/snapshot';
  import LightBadge from '../parts/LightBadge.svelte';
  import { allClearText, headlinesOf, lastSeenText } from '../parts/rowWords';
  import { app } from '../../app/site/app.svelte';
  import { interruptions } from '../../app/importing/interruptions.svelte';
  import { unplacedIn } from '../../app/solving/unplaced';
  import { href } from '../../app/page/href';
  import { route } from '../../app/page/route.svelte';
  import { dataAgeMs, siteLight, type ShownRow } from '../../app/site/shownLights';
  import { siteClock } from '../../app/site/siteClock';

  interface Props {
    site: Site;
    overview: Overview;
    snapshot: Snapshot;
    rows: ShownRow[];
  }

  const { site, overview, snapshot, rows }: Props = $props();

  const MOST_NAMES = 6;

  const clock = $derived(siteClock());
  const light = $derived(siteLight(snapshot));
  const latest = $derived(snapshot === app.results?.latest);
  const ageMs = $derived(latest ? dataAgeMs() : undefined);
  const [headline, ...lesser] = $derived(
    headlinesOf(rows, 'Keep an eye on', MOST_NAMES, latest ? unplacedIn(app.results) : []),
  );
  const missing = $derived(interruptions.of(site.id).length);
  const title = $derived.by(() => {
    if (headline) return missing > 0 ? `${headline} · import interrupted` : headline;
    if (missing > 0) return `Import interrupted: ${counted(missing, 'file')} missing`;
    return ageMs ? `${allClearText(rows)} up to ${spanText(ageMs)} ago` : allClearText(rows);
  });
  const lostReds = $derived(rows.filter((row) => row.light !== row.concern).slice(0, MOST_NAMES));
  const block = $derived(rows.find(({ verdict }) => verdict.startMs === snapshot.startMs)?.verdict);
  const learning = $derived(rows.filter(({ verdict }) => hasFlag(verdict, Flag.learning)));
  const substituted = $derived(
    overview.rows.flatMap(({ name, references }) => (references.some((one) => one.substituted) ? name : [])),
  );
</script>

<section class="status" data-light={light} aria-label="State of the site">
  <div class="lamp"><LightBadge {light} word={false} /></div>
  <div class="words">
    <h1>{title}</h1>
    {#if ageMs}
      <p><strong>The newest data is {spanText(ageMs)} old. Nothing is known about the time since.</strong></p>
    {/if}
    {#each lostReds as row (row.name)}<p><strong>{row.name}: {lastSeenText(row, clock)}.</strong></p>{/each}
    <p>
      {#each lesser as part (part)}{`${part}. `}{/each}
      {latest ? 'Latest block' : 'Looking back at'}: {block ? clock.period(block) : clock.minute(snapshot.startMs)}
      {clock.label}. Method: <a href={href('settings')}>{site.settings.method}</a>.
    </p>
  </div>
  {#if !latest}<button onclick={() => route.set({ at: undefined }, true)}>Back to the latest</button>{/if}
</section>

{#if snapshot.commonShiftMm}
  <p class="note warning">
    All points have moved alike, {fixed(norm(snapshot.commonShiftMm))} mm {directionOf(snapshot.commonShiftMm)}. The
    reference station may have moved the other way: check it before anything else.
  </p>
{/if}
{#if substituted.length > 0}
  <p class="note warning">
    The reference period holds no data of {namesText(substituted)}, so the first data stands in for it.
  </p>
{/if}
{#if learning.length > 0}
  <p class="note">
    {#if learning.some(({ about }) => about.slow)}
      Still learning this site’s noise from its first solutions.
    {:else}
      Still learning this site’s multipath and noise, which takes about seven days of data.
    {/if}
    Until then the test is cautious, and small movements can pass unnoticed.
  </p>
{/if}

<style>
  .status {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5rem 1.1rem;
    padding: 0.8rem 1.1rem;
    background: var(--light-soft);
    border: 2px solid var(--light);
    border-radius: var(--radius);
  }
  .lamp {
    display: flex;
    font-size: clamp(2.4rem, 3.4vw, 4.5rem);
  }
  .words {
    flex: 1;
    min-width: 13rem;
  }
  h1 {
    font-size: clamp(1.5rem, 2.2vw, 3rem);
    line-height: 1.2;
  }
</style>
