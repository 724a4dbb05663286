<script lang="ts">
  import parts, { type Page } from 'virtual:manual';
  import { href } from '../../app/page/href';

  const { shown }: { shown: Page } = $props();

  let list: HTMLElement;

  // The list scrolls by itself, and the page's headings should be in view in it.
  $effect(() => {
    const item = shown && list.querySelector('[aria-current]')?.parentElement;
    if (item) list.scrollTop = item.offsetTop - list.clientHeight / 3;
  });
</script>

<aside aria-label="Pages of the manual" bind:this={list}>
  {#each parts as { title, pages } (title)}
    <p class="muted">{title}</p>
    <ul>
      {#each pages as { id, title, headings } (id)}
        <li>
          <a href={href('manual', { page: id })} aria-current={id === shown.id ? 'page' : undefined}>{title}</a>
          {#if id === shown.id}
            <ul>
              {#each headings.filter(({ depth }) => depth === 2) as { text, anchor } (anchor)}
                <li><a href={href('manual', { page: id, at: anchor })}>{text}</a></li>
              {/each}
            </ul>
          {/if}
        </li>
      {/each}
    </ul>
  {/each}
</aside>

<style>
  aside {
    position: sticky;
    top: 0;
    flex: 0 0 17rem;
    max-height: 100vh;
    padding-block: 0.5rem;
    overflow-y: auto;
    scrollbar-width: thin;
    font-size: 0.93rem;
  }
  p {
    font-size: 0.75rem;
    letter-spacing: 0.06em;
    text-transform: uppercase;
  }
  ul {
    margin-bottom: 0.9rem;
    padding: 0;
    list-style: none;
  }
  ul ul {
    margin: 0 0 0.3rem 0.9rem;
    font-size: 0.87rem;
  }
  a {
    display: block;
    padding: 0.2rem 0.5rem;
    color: var(--text);
    text-decoration: none;
    border-radius: 4px;
    outline-offset: -2px;
  }
  a:hover,
  a[aria-current] {
    background: var(--accent-soft);
  }
  a[aria-current] {
    font-weight: 600;
  }
  @media print, (max-width: 68rem) {
    aside {
      display: none;
    }
  }
</style>
