<script lang="ts">
  import type { Snippet } from 'svelte';
  import Dialog from './Dialog.svelte';

  interface Props {
    label: string;
    /** The dialog's question, and the label of the button that says yes. */
    question: string;
    confirm?: string;
    small?: boolean;
    disabled?: boolean;
    onconfirm: () => unknown;
    /** What will be lost. */
    children: Snippet;
  }

  const { label, question, confirm = 'Delete', small = false, disabled = false, onconfirm, children }: Props = $props();

  let asking = $state(false);

  function proceed(): void {
    asking = false;
    onconfirm();
  }
</script>

<button class="danger" class:small {disabled} onclick={() => (asking = true)}>{label}</button>
{#if asking}
  <Dialog title={question} {confirm} danger onconfirm={proceed} oncancel={() => (asking = false)}>
    <p>{@render children()}</p>
  </Dialog>
{/if}
