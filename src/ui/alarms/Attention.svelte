<script lang="ts">
  import { playAlarmSound, soundIsOn, switchSound } from '../../app/delivery/attention';

  let permission = $state(globalThis.Notification?.permission);
  let sound = $state(soundIsOn());

  function toggleSound(): void {
    switchSound(sound);
    if (sound) playAlarmSound();
  }
</script>

<section class="card">
  <div>
    <h2>When an alarm comes</h2>
    <p class="hint">
      The tab’s title changes at once. Stillpoint has no server, so it can only tell you while it is open.
    </p>
  </div>
  <div class="row">
    <label class="check"><input type="checkbox" bind:checked={sound} onchange={toggleSound} /> Play a sound</label>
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
