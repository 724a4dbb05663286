<script lang="ts">
  import { onMount, type Snippet } from 'svelte';
  import { cancelTurn, inTurn } from './turns';

  /** Appears a frame later, so that a full view is not built in one long task. */
  const { children }: { children: Snippet } = $props();

  let due = $state(false);

  onMount(() => {
    const owner = {};
    inTurn(owner, () => (due = true));
    return () => cancelTurn(owner);
  });
</script>

{#if due}{@render children()}{/if}
