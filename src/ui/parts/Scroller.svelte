<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, tall = false, children }: { label: string; tall?: boolean; children: Snippet } = $props();
</script>

<!-- A region that scrolls must take the keyboard's focus. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="scroll" class:tall role="group" aria-label={label} tabindex="0">{@render children()}</div>

<style>
  .scroll {
    overflow: auto;
  }
  @media screen {
    /* Tablets hide scroll bars, so a shade marks each side that has more. The covers scroll along and hide it at the ends. */
    .scroll {
      --shade: color-mix(in srgb, var(--text) 25%, transparent);
      background:
        linear-gradient(var(--surface) 0 0) left / 1.5rem 100% no-repeat local,
        linear-gradient(var(--surface) 0 0) right / 1.5rem 100% no-repeat local,
        linear-gradient(to right, var(--shade), transparent) left / 1rem 100% no-repeat,
        linear-gradient(to left, var(--shade), transparent) right / 1rem 100% no-repeat;
    }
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
