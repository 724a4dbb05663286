<script lang="ts">
  import type { Site } from '../../core/model/site';
  import { baselineName } from '../../core/model/stations';
  import { move as moveImport, undo, type ImportRecord } from '../../app/importing/imports';
  import { siteClock } from '../../app/site/siteClock';
  import ConfirmButton from '../parts/ConfirmButton.svelte';
  import Dialog from '../parts/Dialog.svelte';
  import { counted, whole } from '../../core/basics/words';
  import Scroller from '../parts/Scroller.svelte';

  const { site, imports }: { site: Site; imports: ImportRecord[] } = $props();

  const PAGE = 15;

  let search = $state('');
  let shown = $state(PAGE);
  let moving = $state<{ id: string; name: string; from: string; to: string }>();
  const baselines = $derived(new Map(site.baselines.map((baseline) => [baseline.id, baseline])));
  const found = $derived(
    imports
      .filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()))
      .sort((a, b) => b.addedMs - a.addedMs),
  );

  function move(): void {
    if (!moving) return;
    const [siteId, id, ends] = [site.id, moving.id, { from: moving.from.trim() || null, to: moving.to.trim() }];
    moving = undefined;
    void moveImport(siteId, id, ends);
  }
</script>

<section class="card">
  <div class="row spread">
    <div>
      <h2>Imports</h2>
      <p class="hint">
        {counted(imports.length, 'import')}, the latest first. Undoing one takes out its epochs and nothing else.
      </p>
    </div>
    <input type="search" aria-label="Find an import by name" placeholder="Find by name" bind:value={search} />
  </div>
  <Scroller label="Imports">
    <table>
      <thead>
        <tr>
          {#each ['File', 'Baseline', 'Format', `First epoch (${siteClock().label})`] as heading (heading)}<th
              scope="col"
            >
              {heading}
            </th>{/each}
          <th scope="col" class="number">Epochs</th>
          <th scope="col" class="number">Not fixed</th>
          <td></td>
        </tr>
      </thead>
      <tbody>
        {#each found.slice(0, shown) as { id, name, baselineId, format, startMs, epochs, fixed, assumptions, warnings } (id)}
          {@const baseline = baselines.get(baselineId)}
          <tr>
            <td class="name">
              {name}
              {#if assumptions.length + warnings.length > 0}
                <details class="hint">
                  <summary>{warnings.length > 0 ? counted(warnings.length, 'warning') : 'How it was read'}</summary>
                  {[...warnings, ...assumptions].join(' ')}
                </details>
              {/if}
            </td>
            <td>{baseline && baselineName(baseline)}</td>
            <td>{format}</td>
            <td>{siteClock().minute(startMs)}</td>
            <td class="number">{whole(epochs)}</td>
            <td class="number">{whole(epochs - fixed)}</td>
            <td class="number">
              <button
                class="small"
                onclick={() => (moving = { id, name, from: baseline?.from ?? '', to: baseline?.to ?? '' })}
              >
                Move
              </button>
              <ConfirmButton
                small
                label="Undo"
                confirm="Undo import"
                question="Undo the import of {name}?"
                onconfirm={() => undo('Undoing the import', site.id, [id])}
              >
                Its epochs are deleted from this browser. Your own file is not touched.
              </ConfirmButton>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Scroller>
  {#if found.length > shown}<div><button onclick={() => (shown += 5 * PAGE)}>Show more</button></div>{/if}
</section>

{#if moving}
  <Dialog title="Move {moving.name}" confirm="Move file" onconfirm={move} oncancel={() => (moving = undefined)}>
    <p>Give it to another baseline. A new name makes a new station.</p>
    <div class="row fields">
      <label class="field">From station (optional) <input bind:value={moving.from} /></label>
      <label class="field">To station <input required pattern=".*\S.*" bind:value={moving.to} /></label>
    </div>
  </Dialog>
{/if}

<style>
  .name {
    min-width: 12rem;
    max-width: 30rem;
    overflow-wrap: anywhere;
  }
</style>
