<script lang="ts">
  import { counted } from '../../core/basics/words';
  import NumberField from '../parts/NumberField.svelte';
  import { app } from '../../app/site/app.svelte';
  import { notices } from '../../app/page/notices.svelte';
  import { folderWatch } from '../../app/watch/folderWatch.svelte';

  const { watched } = $derived(folderWatch);
</script>

<section class="card">
  <div>
    <h2>Watched folder</h2>
    <p class="hint">
      Files that Wa1 or RTKLIB write or append to are read as they come. If a station’s data stops, its light turns grey
      and raises an alarm. Keep this tab open.
    </p>
  </div>
  {#if watched}
    <p>
      {folderWatch.access.lost ? 'Paused' : 'Watching'}: <strong>{watched.handle.name}</strong>, with {counted(
        folderWatch.fileCount,
        'file',
      )}, for the site
      {app.sites.find(({ id }) => id === watched.siteId)?.name}.
    </p>
    {#if folderWatch.trouble}<p class="note error">{folderWatch.trouble}</p>{/if}
    <div class="row fields">
      <NumberField
        label="Alarm after silence of (min)"
        value={watched.patienceMinutes}
        min={0.1}
        onchange={(minutes) => folderWatch.setPatience(minutes)}
      />
      <button onclick={() => folderWatch.end()}>Stop watching</button>
    </div>
    <p class="hint">Where files or solutions come hourly or daily, the wait grows to match.</p>
  {:else if 'showDirectoryPicker' in window}
    <div><button onclick={() => folderWatch.choose().catch(notices.fail)}>Watch a folder</button></div>
  {:else}
    <p class="note warning">This needs Chrome or Edge on a desktop, and a page served over HTTPS or from localhost.</p>
  {/if}
</section>
