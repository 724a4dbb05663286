<script lang="ts">
  import { app } from '../../app/site/app.svelte';
  import { draft } from '../../app/site/draft.svelte';
  import ExpectationForm from '../behaviour/ExpectationForm.svelte';
  import DraftPanel from './DraftPanel.svelte';
  import { notices } from '../../app/page/notices.svelte';
  import MethodSettings from './MethodSettings.svelte';
  import ReferenceSettings from './ReferenceSettings.svelte';
  import SiteSettings from './SiteSettings.svelte';
  import StationSettings from './StationSettings.svelte';
</script>

<h1>Settings</h1>
{#if app.site && draft.site}
  <div class="columns">
    <MethodSettings settings={draft.site.settings} />
    <div class="stack">
      <SiteSettings site={app.site} /><ReferenceSettings reference={draft.site.settings.reference} />
    </div>
  </div>
  <ExpectationForm site={draft.site} edit={draft.edit} />
  {#if app.site.stations.length > 0}<StationSettings site={draft.site} />{/if}
  <DraftPanel />
{:else}
  <section class="card">
    <p>
      Settings belong to a site: a set of stations with their positions. Adding files makes one, or you can begin with
      an empty one.
    </p>
    <div><button onclick={() => app.ensureSite().catch(notices.fail)}>New site</button></div>
  </section>
{/if}
<p class="hint">
  Stillpoint {__APP_VERSION__}. A change that can alter a light is a draft until you apply it. None alters what was
  imported.
</p>
