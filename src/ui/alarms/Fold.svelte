<script lang="ts">
  import type { Snippet } from 'svelte';
  import { whole } from '../../core/basics/words';

  interface Props {
    title: string;
    count: number;
    hint: string;
    /** Until the user folds or unfolds it. */
    open?: boolean;
    children: Snippet;
  }

  const { title, count, hint, open = false, children }: Props = $props();

  let chosen = $state<boolean>();
  const unfolded = $derived(chosen ?? open);
</script>

{#if count > 0}
  <details open={unfolded} ontoggle={({ currentTarget }) => currentTarget.open !== unfolded && (chosen = !unfolded)}>
    <summary><strong>{title} ({whole(count)})</strong> <span class="hint">{hint}</span></summary>
    {#if unfolded}{@render children()}{/if}
  </details>
{/if}
