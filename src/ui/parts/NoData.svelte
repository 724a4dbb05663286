<script lang="ts">
  import type { Snippet } from 'svelte';
  import { activity } from '../state/activity.svelte';
  import { href } from '../state/href';

  /** `children` says what the view shows once there is data. */
  const { children }: { children: Snippet } = $props();
</script>

<section class="card">
  <p>{@render children()}</p>
  {#if !activity.busy}
    <p class="muted">
      There are no positions yet. Drop position files here, or <a href={href('matrix')}>start with the demo site</a>.
    </p>
  {/if}
</section>
