<script lang="ts">
  import { predictedMultipathMm } from '../../core/simulation/skyPrediction';
  import { mostHarmful } from '../../core/solver/review/harm';
  import type { SolvedEnds } from '../../workers/solver/plan';
  import { href } from '../../app/page/href';
  import { Query } from '../../app/page/query.svelte';
  import { app } from '../../app/site/app.svelte';
  import { siteClock } from '../../app/site/siteClock';
  import { askSolver } from '../../app/solving/rawData';
  import SkyFigure from './SkyFigure.svelte';
  import { shadeWidth } from './skyGeometry';
  import { mapText, patchText, reflectorText } from './words';

  const { ends }: { ends: SolvedEnds } = $props();

  const map = new Query((signal) => {
    const asked = ends;
    return askSolver((api, siteId) => api.mapOf(siteId, asked), signal);
  });
  const switchedOff = $derived(app.site?.solver?.multipathMap === false);
  const learnt = $derived(!switchedOff && map.value?.multipathMm.some((mm) => mm > 0) ? map.value : undefined);
  const patches = $derived(learnt ? mostHarmful(learnt.multipathMm) : []);
  const surroundings = $derived(app.site?.surroundings);
  const predictedMm = $derived(surroundings && predictedMultipathMm(surroundings));
</script>

<section class="card" aria-labelledby="map-title">
  <h2 id="map-title">Multipath map</h2>
  {#if map.error}
    <p class="note error">{map.error}</p>
  {:else if switchedOff}
    <p>The map is switched off in the <a href={href('solver')}>solver’s settings</a>.</p>
  {:else if map.value}
    <p>
      {mapText(map.value)}
      {#if map.value.changedMs !== undefined}
        The surroundings changed around {siteClock().stamp(map.value.changedMs)}, and it has been learning anew since.
      {/if}
    </p>
  {:else if !map.loading}
    <p>There is no map yet. It is learnt from the raw data of earlier days.</p>
  {/if}
  {#if patches.length > 0}
    <div>
      <h3>The directions that do most harm</h3>
      <ol>
        {#each patches as patch, i (i)}<li>{patchText(patch)}</li>{/each}
      </ol>
    </div>
    <p class="hint">{reflectorText(patches[0])}</p>
  {/if}
</section>
{#if learnt}
  {@const width = shadeWidth(learnt.multipathMm)}
  <div class="columns">
    <SkyFigure
      title="Multipath as measured"
      reading="The error of a signal from each direction, which the map takes off. It is blank where no satellite has passed."
      values={learnt.multipathMm}
      unit="mm"
      {width}
      {patches}
    />
    {#if predictedMm}
      <SkyFigure
        title="Multipath as planned"
        reading="What the planner’s floors and walls would cause at a choke ring. Compare the pattern more than the size."
        values={predictedMm}
        unit="mm"
        {width}
      />
    {:else}
      <p class="card muted">
        <span>Enter the floors and walls in the <a href={href('planner')}>planner</a> to see its prediction here.</span>
      </p>
    {/if}
  </div>
{/if}

<style>
  ol {
    margin: 0.25rem 0 0;
    padding-left: 1.4rem;
  }
</style>
