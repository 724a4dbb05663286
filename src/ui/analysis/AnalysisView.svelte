<script lang="ts">
  import Glossary from '../parts/Glossary.svelte';
  import NoData from '../parts/NoData.svelte';
  import { app } from '../../app/site/app.svelte';
  import { route } from '../../app/page/route.svelte';
  import { choicesIn, chosenTopic } from './choices';
  import Controls from './Controls.svelte';
  import Results from './Results.svelte';
  import { TOPICS } from './topics';

  const groups = Object.entries(TOPICS).reduce<Record<string, string[][]>>(
    (all, [name, { group, label }]) => ({ ...all, [group]: [...(all[group] ?? []), [name, label]] }),
    {},
  );

  const topic = $derived(chosenTopic());
  const choices = $derived(app.overview && choicesIn(app.overview));
</script>

<h1>Analysis</h1>
{#if app.site && app.overview && choices}
  <div class="layout">
    <nav aria-label="Analyses">
      {#each Object.entries(groups) as [group, topics] (group)}
        <div role="group" aria-label={group}>
          <span class="hint" aria-hidden="true">{group}</span>
          {#each topics as [name, label] (name)}
            <button aria-current={name === topic} onclick={() => route.set({ topic: name }, true)}>{label}</button>
          {/each}
        </div>
      {/each}
    </nav>
    <div class="stack">
      <section class="card">
        <div>
          <h2>{TOPICS[topic].label}</h2>
          <p class="muted">{TOPICS[topic].about}</p>
        </div>
        <Controls overview={app.overview} {choices} shown={TOPICS[topic].controls} />
        <Glossary />
      </section>
      {#key topic}<Results site={app.site} overview={app.overview} {topic} {choices} />{/key}
      <p class="hint">
        Drag across a chart to zoom in, and double-click to zoom out. Every analysis uses the fixed positions, with each
        day’s outliers and mean taken off. That erases real steps too, so look for movement in the matrix and not here.
      </p>
    </div>
  </div>
{:else}
  <NoData>Analysis shows how good each station is, where its errors come from, and what removes them.</NoData>
{/if}

<style>
  .layout {
    display: grid;
    gap: 1rem;
    grid-template-columns: 12rem minmax(0, 1fr);
    align-items: start;
  }
  nav {
    display: grid;
    gap: 0.75rem;
    position: sticky;
    top: 1rem;
  }
  nav div {
    display: flex;
    flex-direction: column;
  }
  nav span {
    padding-inline: 0.85rem;
    font-weight: 600;
  }
  nav button {
    text-align: left;
    background: none;
    border-color: transparent;
  }
  nav button:hover:enabled:not([aria-current='true']) {
    background: var(--grid);
    border-color: transparent;
  }
  nav button[aria-current='true'] {
    background: var(--accent-soft);
    border-color: var(--accent);
    font-weight: 600;
  }
  @media (max-width: 60rem) {
    .layout {
      grid-template-columns: minmax(0, 1fr);
    }
    nav {
      position: static;
      grid-template-columns: repeat(auto-fit, minmax(10rem, 1fr));
    }
  }
</style>
