<script lang="ts">
  import type { Page } from 'virtual:manual';
  import { download } from '../../app/page/download';
  import { notices } from '../../app/page/notices.svelte';
  import { route } from '../../app/page/route.svelte';
  import './article.css';

  const { page }: { page: Page } = $props();

  let article: HTMLElement;

  function showHeading(): void {
    const at = route.get('at');
    const heading = article.querySelector<HTMLElement>(at ? `[data-anchor="${CSS.escape(at)}"]` : 'h1');
    heading?.focus({ preventScroll: true });
    if (at && heading) heading.scrollIntoView();
    else scrollTo(0, 0);
  }

  $effect(() => {
    void page;
    showHeading();
  });

  async function save({ href, download: name }: HTMLAnchorElement): Promise<void> {
    const response = await fetch(href);
    if (!response.ok) throw new Error(`${name} could not be loaded. Reload the page.`);
    const file = await response.blob();
    download(name, file, file.type);
  }

  function follow(event: MouseEvent): void {
    const link = event.target instanceof Element ? event.target.closest('a') : null;
    if (link?.download && article.contains(link)) {
      // The browser's own download goes past the service worker, and would fail offline.
      event.preventDefault();
      save(link).catch(notices.fail);
    } else if (link?.href === location.href) showHeading();
  }
</script>

<svelte:document onclick={follow} />

<!-- The build made this HTML from the project's own pages. No text of a user is in it. -->
<!-- eslint-disable-next-line svelte/no-at-html-tags -->
<article class="manual" bind:this={article}>{@html page.html}</article>
