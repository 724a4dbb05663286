<script lang="ts">
  import { MINUTE_MS } from '../../core/basics/time';
  import { roversOf } from '../../core/model/stations';
  import type { SolvedEnds } from '../../workers/solver/plan';
  import { app } from '../../app/site/app.svelte';
  import { preferSolved } from '../../app/solving/rawData';
  import { quietMs } from '../parts/rowWords';
  import { zoomWindow } from '../parts/zoomWindow';
  import Sources from '../station/Sources.svelte';

  const { ends, shortestMs }: { ends: SolvedEnds; shortestMs: number } = $props();

  const CHOICES = [
    [false, 'The imported positions'],
    [true, 'The positions solved here'],
  ] as const;

  const plan = $derived(app.results?.plan);
  const rover = $derived(
    plan && roversOf(plan.site).find(({ baseline: { from, to } }) => from === ends.from && to === ends.to),
  );
  const row = $derived(app.overview?.rows.find(({ name }) => name === rover?.name));
</script>

{#if plan && rover && row?.tie}
  {@const { period, zoom } = zoomWindow(row.span, shortestMs)}
  <section class="card">
    <h2>Imported and solved positions</h2>
    <p>
      {rover.name} has both.
      {#if row.tie.by === 'nothing'}
        One of them has no usable epoch yet, so they have not been compared.
      {:else}
        The solved ones are shifted onto the imported ones, so that a change of source does not look like movement.
      {/if}
    </p>
    <fieldset class="row">
      <legend>Where both cover a time, the lights use</legend>
      {#each CHOICES as [prefer, label] (label)}
        <label class="check">
          <input
            type="radio"
            name="source"
            checked={prefer === (rover.baseline.preferSolved ?? false)}
            onchange={() => preferSolved(rover.baseline.id, prefer)}
          />
          {label}
        </label>
      {/each}
    </fieldset>
  </section>
  <Sources {plan} name={rover.name} tie={row.tie} {period} gapMs={Math.max(MINUTE_MS, quietMs(row))} onzoom={zoom} />
{/if}
