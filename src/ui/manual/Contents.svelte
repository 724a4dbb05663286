<script lang="ts">
  import parts, { type Page } from 'virtual:manual';
  import { href } from '../../app/page/href';
  import { route } from '../../app/page/route.svelte';
  import Demos from '../parts/Demos.svelte';

  const find = $derived(route.get('find') ?? '');
  const words = $derived(find.toLowerCase().split(/\s+/));

  function hasWords({ title, html }: Page): boolean {
    const text = `${title} ${html.replace(/<[^>]*>/g, ' ')}`.toLowerCase();
    return words.every((word) => text.includes(word));
  }

  const found = $derived(
    parts.map(({ title, pages }) => ({ title, pages: pages.filter(hasWords) })).filter(({ pages }) => pages.length > 0),
  );
</script>

<div class="row spread">
  <h1>Manual</h1>
  <label class="check">
    Pages with the words
    <input
      type="search"
      value={find}
      oninput={(event) => route.set({ find: event.currentTarget.value || undefined })}
    />
  </label>
</div>
<div class="parts">
  {#each found as { title, pages } (title)}
    <section class="card">
      <h2>{title}</h2>
      <ul>
        {#each pages as { id, title, about } (id)}
          <li><a href={href('manual', { page: id })}>{title}</a> <span class="muted">{about}</span></li>
        {/each}
      </ul>
    </section>
  {:else}
    <p role="status">No page has all of these words.</p>
  {/each}
</div>
{#if !find}<Demos />{/if}

<style>
  .parts {
    columns: 22rem 3;
    gap: 1rem;
  }
  section {
    margin-bottom: 1rem;
    break-inside: avoid;
  }
  ul {
    display: grid;
    gap: 0.6rem;
    padding: 0;
  }
  li {
    display: grid;
    justify-items: start;
  }
  a {
    font-weight: 600;
  }
</style>
