<script lang="ts">
  import { directionOf } from '../../core/alarms/alarm';
  import { LIGHTS, type Light } from '../../core/model/light';
  import { formatMinute } from '../../core/basics/time';
  import { norm } from '../../core/basics/triple';
  import { Flag, hasFlag } from '../../core/model/verdict';
  import type { Overview, Snapshot } from '../../workers/monitor/overview';
  import { fixed } from '../../core/basics/words';
  import LightBadge from '../parts/LightBadge.svelte';
  import { app } from '../../app/site/app.svelte';
  import { href } from '../../app/page/href';
  import { route } from '../../app/page/route.svelte';
  import { rowLight, siteLight } from '../../app/site/shownLights';

  const { snapshot, overview }: { snapshot: Snapshot; overview: Overview } = $props();

  const MOST_NAMES = 6;
  const PHRASES: Record<Light, string> = {
    red: 'Movement at',
    amber: 'Keep an eye on',
    grey: 'No data from',
    green: '',
  };

  const light = $derived(siteLight(snapshot));
  const latest = $derived(snapshot === app.results?.latest);
  const settings = $derived(app.results?.plan.site.settings);

  function sentence(of: Light): string {
    const names = snapshot.rows.filter((row) => rowLight(snapshot, row) === of).map(({ name }) => name);
    const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
    return names.length > 0 ? `${PHRASES[of]} ${names.slice(0, MOST_NAMES).join(', ')}${more}` : '';
  }

  const lesser = $derived(
    LIGHTS.filter((other) => other !== 'green' && other !== light)
      .map(sentence)
      .filter(Boolean)
      .reverse(),
  );
  const learning = $derived(snapshot.rows.some(({ verdict }) => hasFlag(verdict, Flag.learning)));
  const substituted = $derived(
    overview.rows.filter(({ references }) => references.some((reference) => reference.substituted)),
  );
</script>

<section class="status" data-light={light} aria-label="State of the site">
  <div class="lamp"><LightBadge {light} word={false} /></div>
  <div class="words">
    <h1>{light === 'green' ? 'No movement found' : sentence(light)}</h1>
    <p>
      {#each lesser as part (part)}{part}.&#32;{/each}
      {latest ? 'Latest block' : 'Looking back at'}: {formatMinute(snapshot.startMs)} to {formatMinute(
        snapshot.startMs + overview.blockMs,
      ).slice(11)} GPS time. Method: <a href={href('settings')}>{settings?.method}</a>.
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
    The reference period holds no data of {substituted.map(({ name }) => name).join(', ')}, so the first 24 hours stand
    in for it.
  </p>
{/if}
{#if learning}
  <p class="note">
    Still learning this site’s multipath and noise, which takes about seven days of data. Until then the test is
    cautious, and small movements can pass unnoticed.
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
    min-width: 16rem;
  }
  h1 {
    font-size: clamp(1.5rem, 2.2vw, 3rem);
    line-height: 1.2;
  }
</style>
