<script lang="ts">
  import type { Snippet } from 'svelte';
  import { activity } from '../../app/page/activity.svelte';
  import { href } from '../../app/page/href';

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
