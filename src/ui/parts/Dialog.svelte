<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** The label of the button that submits. */
    confirm: string;
    cancel?: string;
    danger?: boolean;
    wide?: boolean;
    onconfirm: () => void;
    oncancel: () => void;
    children: Snippet;
    /** Further buttons. */
    actions?: Snippet;
  }

  const {
    title,
    confirm,
    cancel = 'Cancel',
    danger = false,
    wide = false,
    onconfirm,
    oncancel,
    children,
    actions,
  }: Props = $props();
  const id = $props.id();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onconfirm();
  }
</script>

<!-- It is open for as long as it is in the page. -->
<dialog class:wide aria-labelledby={id} onclose={oncancel} {@attach (dialog) => dialog.showModal()}>
  <form class="stack" onsubmit={submit}>
    <h2 {id}>{title}</h2>
    {@render children()}
    <div class="row buttons">
      <button type="button" onclick={oncancel}>{cancel}</button>
      {@render actions?.()}
      <button class={danger ? 'danger' : 'primary'}>{confirm}</button>
    </div>
  </form>
</dialog>

<style>
  dialog {
    width: min(34rem, 94vw);
    padding: 1.25rem;
    color: inherit;
    background: var(--surface);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    overflow-wrap: anywhere;
  }
  .wide {
    width: min(68rem, 94vw);
  }
  dialog::backdrop {
    background: rgb(0 0 0 / 45%);
  }
  .buttons {
    justify-content: end;
  }
</style>
