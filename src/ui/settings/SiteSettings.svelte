<script lang="ts">
  import type { Site } from '../../core/model/site';
  import { writeSiteFile } from '../../formats/siteFile';
  import ConfirmButton from '../parts/ConfirmButton.svelte';
  import { download } from '../../app/page/download';
  import TextField from '../parts/TextField.svelte';
  import TimeZoneField from '../parts/TimeZoneField.svelte';
  import { app } from '../../app/site/app.svelte';
  import { notices } from '../../app/page/notices.svelte';
  import { route } from '../../app/page/route.svelte';

  const { site }: { site: Site } = $props();

  const rename = (name: string): Promise<boolean> =>
    app.editSite((edited) => {
      if (name === '') throw new Error('A site needs a name.');
      edited.name = name;
    });

  function remove(): void {
    void app.removeSite(site.id);
    route.go('matrix');
  }
</script>

<section class="card">
  <h2>Site</h2>
  <div class="row fields">
    <TextField label="Site name" size={28} value={site.name} onchange={rename} />
    <TimeZoneField value={site.timeZone} onchange={(zone) => app.editSite((edited) => (edited.timeZone = zone))} />
  </div>
  <div class="row">
    <button onclick={() => download(`${site.name}.site.json`, writeSiteFile(site), 'application/json')}>
      Export site file
    </button>
    <button onclick={() => app.addSite('New site').catch(notices.fail)}>New site</button>
    <ConfirmButton
      label="Delete site"
      question="Delete {site.name}?"
      disabled={app.live.feeds(site.id)}
      onconfirm={remove}
    >
      Its positions, recordings, settings and alarm log are deleted from this browser for good. Your own files are not
      touched.
    </ConfirmButton>
  </div>
  <p class="hint">
    The site file holds the settings that are in effect, and no positions; drop it to apply it. The menu at the top
    switches between sites.
    {#if app.live.feeds(site.id)}A site cannot be deleted while it is being fed.{/if}
  </p>
</section>
