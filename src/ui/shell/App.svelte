<script lang="ts">
  import { onMount } from 'svelte';
  import { messageOf } from '../../core/basics/errors';
  import { activity } from '../../app/page/activity.svelte';
  import { app } from '../../app/site/app.svelte';
  import { drafts } from '../../app/site/drafts.svelte';
  import { importer } from '../../app/importing/importer.svelte';
  import { notices } from '../../app/page/notices.svelte';
  import { href } from '../../app/page/href';
  import { route } from '../../app/page/route.svelte';
  import Standing from '../delivery/Standing.svelte';
  import SolverMessages from '../solving/SolverMessages.svelte';
  import AlarmBanner from './AlarmBanner.svelte';
  import { droppedFiles } from './droppedFiles';
  import Header from './Header.svelte';
  import Notices from './Notices.svelte';
  import Progress from './Progress.svelte';
  import { resumeLiveSources } from '../../app/resume';
  import { VIEWS } from './views';

  const view = $derived(VIEWS.find(({ id }) => id === route.view));
  const loading = $derived(view?.load());
  let dragging = $state(false);

  onMount(() => void resumeLiveSources().catch(notices.fail));

  function dragOver(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    dragging = true;
  }

  function drop(event: DragEvent): void {
    dragging = false;
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    void importer.addFiles(droppedFiles(event.dataTransfer));
  }
</script>

<svelte:window
  ondragover={dragOver}
  ondrop={drop}
  ondragleave={(event) => (dragging &&= event.relatedTarget !== null)}
/>

<div class="page">
  <Header />
  <main class="stack" aria-busy={activity.busy || !app.ready}>
    <div class="stack messages">
      <AlarmBanner />
      {#if app.overview && !app.overview.complete && !activity.busy}
        <div class="note warning row spread" role="status">
          Some blocks have not been worked out. They are grey, and raise no alarm until they are.
          <button class="small" onclick={() => app.site && app.openSite(app.site.id)}>Continue</button>
        </div>
      {/if}
      {#if drafts.has(app.site?.id ?? '') && route.view !== 'settings' && route.view !== 'alarms'}
        <p class="note" role="status">
          A draft of the settings is not in effect yet. <a href={href('settings')}>Apply or discard it.</a>
        </p>
      {/if}
      <SolverMessages />
      <Standing />
      <Notices />
    </div>
    {#if !loading}
      <h1>No such view</h1>
      <p>This address leads nowhere. <a href={href('matrix')}>Go to the matrix.</a></p>
    {:else}
      {#await loading then { default: View }}
        {#if app.ready}{#key app.site?.id}<View />{/key}{/if}
      {:catch error}
        <p class="note error" role="alert">This view could not be loaded. Reload the page. ({messageOf(error)})</p>
      {/await}
    {/if}
  </main>
  <Progress />
</div>

{#if importer.pending.length > 0}
  {#await import('../data/Questions.svelte') then { default: Questions }}<Questions />{/await}
{/if}
{#if dragging}<div class="drop">Drop files or folders to add them</div>{/if}

<style>
  .page {
    --margin: max(1rem, calc((100vw - 110rem) / 2));
  }
  main {
    padding: 1rem var(--margin) 4rem;
  }
  .messages {
    gap: 0.5rem;
  }
  .messages:not(:has(*)) {
    display: none;
  }
  .drop {
    position: fixed;
    z-index: 20;
    inset: 0.75rem;
    display: grid;
    place-content: center;
    font-size: 1.5rem;
    background: color-mix(in srgb, var(--accent-soft) 88%, transparent);
    border: 3px dashed var(--accent);
    border-radius: var(--radius);
    pointer-events: none;
  }
  @media print {
    main {
      padding: 0;
    }
    .messages {
      display: none;
    }
  }
</style>
