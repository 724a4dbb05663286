<script lang="ts">
  import { sound } from '../../app/delivery/sound.svelte';

  let permission = $state(globalThis.Notification?.permission);
</script>

<section class="card">
  <div>
    <h2>When an alarm comes</h2>
    <p class="hint">
      The tab’s title changes at once. Stillpoint has no server, so it can only tell you while it is open.
    </p>
  </div>
  <div class="row">
    <label class="check">
      <input type="checkbox" checked={sound.on} onchange={(event) => sound.switch(event.currentTarget.checked)} /> Play a
      sound
    </label>
    {#if permission === 'default'}
      <button onclick={async () => (permission = await Notification.requestPermission())}>
        Allow desktop notifications
      </button>
    {:else if permission === 'granted'}
      <span class="tag">Desktop notifications are on</span>
    {:else}
      <span class="muted">Desktop notifications are blocked. Allow them in the browser’s settings for this page.</span>
    {/if}
  </div>
</section>
