<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, tall = false, children }: { label: string; tall?: boolean; children: Snippet } = $props();
</script>

<!-- A region that scrolls must take the keyboard's focus. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="scroll" class:tall role="group" aria-label={label} tabindex="0">{@render children()}</div>

<style>
  @media screen {
    .tall {
      max-height: 44rem;
    }
    .tall :global(thead) {
      position: sticky;
      top: 0;
      background: var(--surface);
    }
  }
</style>
