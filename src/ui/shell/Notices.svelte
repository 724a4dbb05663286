<script lang="ts">
  import { notices, type Notice } from '../../app/page/notices.svelte';

  /** A longer list of details is folded. */
  const OPEN_DETAILS = 6;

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

{#each notices.list as notice (notice)}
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

<style>
  .note {
    display: flex;
    align-items: start;
    gap: 0.5rem;
  }
  .text {
    flex: 1;
  }
  ul {
    max-height: 16rem;
    padding-left: 1.2rem;
    overflow: auto;
    font-size: 0.87rem;
  }
</style>
