<script lang="ts">
  import { untrack } from 'svelte';
  import { notices, type Notice } from '../../app/page/notices.svelte';
  import { route } from '../../app/page/route.svelte';

  /** A longer list of details is folded. */
  const OPEN_DETAILS = 6;

  /** Of the notices that are no errors, only the latest are shown unasked. */
  const SHOWN_NOTICES = 3;

  let showAll = $state(false);
  const folded = $derived(
    notices.list
      .filter(({ level }) => level !== 'error')
      .sort((a, b) => Number(a.level === 'warning') - Number(b.level === 'warning'))
      .slice(0, -SHOWN_NOTICES),
  );
  const shown = $derived(showAll ? notices.list : notices.list.filter((notice) => !folded.includes(notice)));

  $effect(() => {
    void route.view;
    untrack(() => notices.dropRead());
    showAll = false;
  });

  function dismissAll(): void {
    const { list } = notices;
    notices.dismiss((notice) => list.includes(notice));
  }

  const dismiss = (notice: Notice): void => notices.dismiss((other) => other === notice);

  function act(notice: Notice): void {
    dismiss(notice);
    notice.action?.run();
  }
</script>

{#snippet list(lines: string[])}
  <ul>
    {#each lines as line, i (i)}<li>{line}</li>{/each}
  </ul>
{/snippet}

{#each shown as notice (notice)}
  {@const { level, text, details = [], action } = notice}
  <div class="note {level}" role={level === 'error' ? 'alert' : 'status'}>
    <div class="text">
      {#if details.length > OPEN_DETAILS}
        <details><summary>{text}</summary>{@render list(details)}</details>
      {:else}
        {text}
        {#if details.length > 0}{@render list(details)}{/if}
      {/if}
    </div>
    {#if action}<button class="small" onclick={() => act(notice)}>{action.label}</button>{/if}
    <button class="small" onclick={() => dismiss(notice)}>Dismiss</button>
  </div>
{/each}
{#if notices.list.length > SHOWN_NOTICES}
  <div class="row">
    {#if shown.length < notices.list.length}
      <button class="small" onclick={() => (showAll = true)}>Show {folded.length} more</button>
    {/if}
    <button class="small" onclick={dismissAll}>Clear all notices</button>
  </div>
{/if}

<style>
  .note {
    display: flex;
    align-items: start;
    gap: 0.5rem;
  }
  .text {
    flex: 1;
  }
  @media (max-width: 600px) {
    .note {
      flex-wrap: wrap;
      justify-content: end;
      font-size: 0.87rem;
    }
    .text {
      flex-basis: 12rem;
    }
  }
  ul {
    max-height: 16rem;
    padding-left: 1.2rem;
    overflow: auto;
    font-size: 0.87rem;
  }
</style>
