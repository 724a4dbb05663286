<script lang="ts">
  import parts from 'virtual:manual';
  import { href } from '../../app/page/href';
  import { route } from '../../app/page/route.svelte';
  import Article from './Article.svelte';
  import Contents from './Contents.svelte';
  import PageList from './PageList.svelte';

  const PAGES = parts.flatMap(({ pages }) => pages);

  const asked = $derived(route.get('page'));
  const page = $derived(PAGES.find(({ id }) => id === asked));
  const next = $derived(page && PAGES[PAGES.indexOf(page) + 1]);
</script>

{#if page}
  <div class="beside">
    <PageList shown={page} />
    <div class="stack sheet">
      <div class="row spread">
        <a href={href('manual')}>← All pages</a>
        <a href={href('manual', { page: page.id })} target="_blank">Open in a new tab</a>
      </div>
      <Article {page} />
      {#if next}<div class="row"><a href={href('manual', { page: next.id })}>Next: {next.title} →</a></div>{/if}
    </div>
  </div>
{:else}
  {#if asked}<p class="note warning" role="status">The manual has no page “{asked}”. These are its pages.</p>{/if}
  <Contents />
{/if}

<style>
  .beside {
    display: flex;
    justify-content: center;
    align-items: start;
    gap: 1.5rem;
  }
  .sheet {
    flex: 0 1 58rem;
    gap: 0.6rem;
  }
  @media print {
    .row {
      display: none;
    }
  }
</style>
