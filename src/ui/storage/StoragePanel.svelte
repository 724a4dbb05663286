<script lang="ts">
  import { offline } from '../../app/offline/offline.svelte';
  import { formatBytes } from '../../core/basics/words';
  import { activity } from '../../app/page/activity.svelte';
  import { app } from '../../app/site/app.svelte';
  import { notices } from '../../app/page/notices.svelte';
  import { backUp } from '../../app/storage/backUp';
  import { restoreBackup } from '../../app/storage/restore';
  import { room } from '../../app/storage/room.svelte';
  import BackupSchedule from './BackupSchedule.svelte';

  $effect(() => {
    void [activity.busy, app.results];
    room.measure().catch(notices.fail);
  });

  function restore({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    const [file] = input.files ?? [];
    if (file) void restoreBackup(file.name, file);
    input.value = '';
  }
</script>

<section class="card" aria-labelledby="storage-title">
  <h2 id="storage-title">Storage and backup</h2>
  {#if room.estimate}
    {@const { usedBytes, freeBytes, persisted } = room.estimate}
    <p>
      All sites together use {formatBytes(usedBytes)}.
      {#if freeBytes !== undefined}This browser offers {formatBytes(freeBytes)} more.{/if}
    </p>
    {#if persisted}
      <p class="note" role="status">
        Persistent storage is granted: the browser deletes nothing unless you tell it to.
      </p>
    {:else}
      <div class="note warning row spread">
        <p role="status">
          Persistent storage is not granted, so the browser may delete your sites when the disk runs low.
          {#if room.declined}It has declined. Install or bookmark Stillpoint, or allow its notifications, and ask again.{/if}
        </p>
        <button class="small" onclick={() => room.askToPersist()}>Ask for persistent storage</button>
      </div>
    {/if}
  {:else if !isSecureContext}
    <p class="note warning">Persistent storage and offline use need an HTTPS address or localhost.</p>
  {/if}
  <div class="row fields">
    <button disabled={!app.site || activity.busy} onclick={() => app.site && backUp(app.site)}>
      Back up this site
    </button>
    <label class="field">Restore a backup <input type="file" accept=".stillpoint" onchange={restore} /></label>
  </div>
  <BackupSchedule />
  <p class="hint">
    A backup is one file with the site’s settings, positions, alarm log and recordings. It is restored as a new site.
    {offline.ready
      ? 'The app is stored on this computer and works offline.'
      : 'The app is not yet stored for offline use.'}
  </p>
</section>
