<script lang="ts">
  import { app } from '../../app/site/app.svelte';
  import { notices } from '../../app/page/notices.svelte';
  import MethodSettings from './MethodSettings.svelte';
  import ReferenceSettings from './ReferenceSettings.svelte';
  import SiteSettings from './SiteSettings.svelte';
  import StationSettings from './StationSettings.svelte';
</script>

<h1>Settings</h1>
{#if app.site}
  <div class="columns">
    <MethodSettings settings={app.site.settings} />
    <div class="stack">
      <SiteSettings site={app.site} /><ReferenceSettings reference={app.site.settings.reference} />
    </div>
  </div>
  {#if app.site.stations.length > 0}<StationSettings site={app.site} />{/if}
{:else}
  <section class="card">
    <p>
      Settings belong to a site: a set of stations with their positions. Adding files makes one, or you can begin with
      an empty one.
    </p>
    <div><button onclick={() => app.ensureSite().catch(notices.fail)}>New site</button></div>
  </section>
{/if}
<p class="hint">Stillpoint {__APP_VERSION__}. Changes take effect at once, and never alter what was imported.</p>
