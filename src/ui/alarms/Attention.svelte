<script lang="ts">
  import { notifications } from '../../app/delivery/notifications.svelte';
  import { sound } from '../../app/delivery/sound.svelte';

  const { permission } = $derived(notifications);
</script>

<section class="card">
  <div>
    <h2>At this computer</h2>
    <p class="hint">
      The tab’s title changes at once. Stillpoint has no server, so it tells you only while it is open.
    </p>
  </div>
  <div class="row">
    <label class="check">
      <input type="checkbox" checked={sound.on} onchange={(event) => sound.switch(event.currentTarget.checked)} /> Play a
      sound
    </label>
    {#if permission === 'default'}
      <button onclick={() => notifications.ask()}> Allow desktop notifications </button>
    {:else if permission === 'granted'}
      <span class="tag">Desktop notifications are on</span>
    {:else}
      <span class="muted">Desktop notifications are blocked. Allow them in the browser’s settings for this page.</span>
    {/if}
  </div>
</section>
