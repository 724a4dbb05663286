<script lang="ts">
  import { formatMinute } from '../../core/basics/time';
  import LightBadge from '../parts/LightBadge.svelte';
  import { app } from '../../app/site/app.svelte';
  import { href } from '../../app/page/href';
  import { rowLight } from '../../app/site/shownLights';
  import { SIMULATED_DAYS, SPEED, STEP_MM, simulation } from '../../app/receivers/simulation.svelte';

  const latest = $derived(app.site?.id === simulation.siteId ? app.results?.latest : undefined);
</script>

<section class="card" aria-labelledby="simulation-title">
  <h2 id="simulation-title">Simulated receivers</h2>
  <p class="hint">
    An RTK base and two rovers, or two LEA-6T whose raw data is solved here, in a site of their own. Nothing is
    measured. Their clock runs {SPEED} times too fast, and stops after {SIMULATED_DAYS} of its days.
  </p>
  {#if simulation.session}
    <div class="row spread">
      <div class="row">
        <button class="primary" disabled={!simulation.hasReference} onclick={() => simulation.step()}>
          Move r1 east by {STEP_MM} mm
        </button>
        <button onclick={() => simulation.stop()}>Stop the simulation</button>
        <span class="muted">
          {formatMinute(simulation.nowMs)} GPS time{simulation.hasReference ? '' : ', measuring the reference'}
        </span>
      </div>
      {#if latest}
        <div class="row">
          {#each latest.rows as row (row.name)}<span>
              {row.name}
              <LightBadge light={rowLight(latest, row)} />
            </span>{/each}
          <a href={href('matrix')}>Open the matrix</a>
        </div>
      {/if}
    </div>
  {:else}
    <div class="row">
      <button onclick={() => simulation.start()}>Start simulated receivers</button>
      <button onclick={() => simulation.start('LEA-6T')}>Start two simulated LEA-6T</button>
    </div>
  {/if}
</section>
