<script lang="ts">
  import type { Snippet } from 'svelte';
  import { csvText, type Cell } from '../../formats/export/csv';
  import { notices } from '../../app/page/notices.svelte';
  import { download } from '../../app/page/download';
  import { pictureOf } from './picture';

  interface Props {
    title: string;
    /** One plain sentence on how to read it. */
    reading: string;
    /** The rows to save, the header first. */
    csv: () => Cell[][];
    /** False for a table. */
    picture?: boolean;
    children: Snippet;
  }

  const { title, reading, csv, picture = true, children }: Props = $props();

  let content: HTMLElement;

  const savePicture = (): Promise<void> =>
    pictureOf(content, title).then((png) => download(`${title}.png`, png), notices.fail);
</script>

<figure class="card">
  <figcaption>
    <div class="row spread">
      <h2>{title}</h2>
      <div class="row">
        {#if picture}<button class="small" aria-label="Save {title} as PNG" onclick={savePicture}>PNG</button>{/if}
        <button
          class="small"
          aria-label="Save {title} as CSV"
          onclick={() => download(`${title}.csv`, csvText(csv()), 'text/csv')}
        >
          CSV
        </button>
      </div>
    </div>
    <p class="hint">{reading}</p>
  </figcaption>
  <div bind:this={content}>{@render children()}</div>
</figure>

<style>
  figcaption .row {
    flex-wrap: nowrap;
    align-items: start;
    gap: 0.4rem;
  }
  @media print {
    button {
      display: none;
    }
  }
</style>
