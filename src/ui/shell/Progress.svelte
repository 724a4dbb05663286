<script lang="ts">
  import { activity } from '../../app/page/activity.svelte';

  const task = $derived(activity.tasks.at(-1));
</script>

{#if task}
  <div class="row progress" role="status">
    <span>{task.label}…</span>
    {#if task.total > 0}
      <progress aria-label={task.label} max={task.total} value={task.done}></progress>
    {:else}
      <progress aria-label={task.label}></progress>
    {/if}
    <button class="small" onclick={() => activity.tasks.forEach((each) => each.cancel())}>Cancel</button>
  </div>
{/if}

<style>
  .progress {
    position: fixed;
    z-index: 10;
    bottom: 1rem;
    left: 50%;
    translate: -50%;
    flex-wrap: nowrap;
    padding: 0.6rem 1rem;
    white-space: nowrap;
    background: var(--surface);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    box-shadow: 0 4px 18px rgb(0 0 0 / 20%);
    /* Quick work never shows it. */
    animation: appear 0.15s 0.25s backwards;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
