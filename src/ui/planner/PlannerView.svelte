<script lang="ts">
  import { onMount } from 'svelte';
  import { roofSurroundings, type Surroundings } from '../../core/planner/surroundings';
  import { keepDraftSurroundings, loadDraftSurroundings } from '../../app/site/draftSurroundings';
  import { app } from '../../app/site/app.svelte';
  import { notices } from '../../app/page/notices.svelte';
  import { href } from '../../app/page/href';
  import Predictions from './Predictions.svelte';
  import ShieldSection from './ShieldSection.svelte';
  import SurfacesForm from './SurfacesForm.svelte';
  import TrialSite from './TrialSite.svelte';

  /** A site is planned before it exists, so a plan can do without one. */
  let draft = $state.raw<Surroundings>();
  const plan = $derived(app.site?.surroundings ?? draft ?? roofSurroundings());

  onMount(() => void loadDraftSurroundings().then((kept) => (draft ??= kept), notices.fail));

  function edit(change: (plan: Surroundings) => void): void {
    const copy = structuredClone(plan);
    if (app.site) return void app.editSite((site) => change((site.surroundings ??= copy)));
    change(copy);
    draft = copy;
    keepDraftSurroundings(copy).catch(notices.fail);
  }
</script>

<h1>Site planner</h1>
<p class="muted">
  Floors and walls reflect the satellites’ signals into an antenna, and that puts slow waves into its positions. Say
  what stands around the antenna to see which surfaces matter, which waves to expect, and what shield to build.
</p>

<section class="card">
  <h2>Surroundings</h2>
  {#if app.site?.surroundings}
    <p class="hint">
      This plan is kept with {app.site.name}, whose <a href={href('analysis', { topic: 'spectrum' })}>periodograms</a> show
      the predicted periods.
    </p>
  {:else if app.site}
    <p class="note row spread">
      {app.site.name} has no plan yet. It gets this one as soon as you change it.
      <button class="small" onclick={() => edit(() => undefined)}>Use it as it is</button>
    </p>
  {:else}
    <p class="hint">
      {draft ? 'This plan is kept in this browser.' : 'This is an example: a flat roof with a metal wall.'}
    </p>
  {/if}
  <SurfacesForm {plan} {edit} />
</section>

<Predictions {plan} />
<div class="columns">
  <ShieldSection frequencyMHz={plan.frequencyMHz} />
  <TrialSite {plan} />
</div>
