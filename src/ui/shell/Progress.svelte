<script lang="ts">
  import { activity } from '../../app/page/activity.svelte';

  /** Quick work never shows it, which also spares the time that a moving bar takes to draw. */
  const QUICK_MS = 400;

  const task = $derived(activity.tasks.at(-1));
  let slow = $state(false);

  $effect(() => {
    if (!activity.busy) return;
    const timer = setTimeout(() => (slow = true), QUICK_MS);
    return () => {
      clearTimeout(timer);
      slow = false;
    };
  });
</script>

{#if task && slow}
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
    animation: appear 0.15s;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
