<script lang="ts">
  import type { Places } from '../../core/model/places';
  import type { Site } from '../../core/model/site';
  import { href } from '../../app/page/href';
  import { app } from '../../app/site/app.svelte';
  import type { ShownRow } from '../../app/site/shownLights';
  import ConfirmButton from '../parts/ConfirmButton.svelte';
  import LightBadge from '../parts/LightBadge.svelte';
  import DifferenceDialog from './DifferenceDialog.svelte';

  const { site, rows, stations, places }: { site: Site; rows: ShownRow[]; stations: string[]; places: Places } =
    $props();

  let adding = $state(false);

  const remove = (name: string): Promise<boolean> =>
    app.editSite((edited) => void (edited.differences = edited.differences?.filter((other) => other.name !== name)));
</script>

<section class="card" aria-label="Differences">
  <div class="row spread">
    <h2>Differences</h2>
    <button disabled={stations.length < 2} onclick={() => (adding = true)}>Add a difference</button>
  </div>
  <p class="hint">
    One station’s displacement less another’s, such as a joint’s opening or a tilt. It gets its own light, limits and
    alarms, and a tile in the matrix.
  </p>
  {#each site.differences ?? [] as { name, from, to } (name)}
    {@const row = rows.find((one) => one.name === name && one.about.difference)}
    <div class="row">
      <LightBadge light={row?.light ?? 'grey'} verdict={row?.verdict} />
      {#if row}<a href={href('station', { name })}>{name}</a>{:else}{name}{/if}
      <span class="muted">From {from} to {to}{row ? '' : ', which have no data in common'}</span>
      <ConfirmButton small label="Remove" question="Remove {name}?" confirm="Remove" onconfirm={() => remove(name)}>
        Its light and limits go, and its alarms are withdrawn. The two stations stay as they are.
      </ConfirmButton>
    </div>
  {/each}
</section>
{#if adding}<DifferenceDialog {site} {stations} {places} onclose={() => (adding = false)} />{/if}
