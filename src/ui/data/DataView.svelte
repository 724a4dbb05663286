<script lang="ts">
  import { countMappings, forgetMappings, listImports } from '../../app/importing/imports';
  import { counted } from '../../core/basics/words';
  import InfluenceList from '../behaviour/InfluenceList.svelte';
  import FilePicker from '../shell/FilePicker.svelte';
  import { app } from '../../app/site/app.svelte';
  import { Query } from '../../app/page/query.svelte';
  import StoragePanel from '../storage/StoragePanel.svelte';
  import Baselines from './Baselines.svelte';
  import Imports from './Imports.svelte';
  import WatchPanel from './WatchPanel.svelte';

  const imports = new Query(() => (app.results && app.site ? listImports(app.site.id) : undefined));
  const mappings = new Query(async () => (void app.results, await countMappings()));

  async function forget(): Promise<void> {
    await forgetMappings();
    mappings.value = 0;
  }
</script>

<h1>Data</h1>
<div class="columns">
  <div class="stack">
    <section class="card">
      <div>
        <h2>Position files</h2>
        <p class="hint">
          Drop files or folders on any view: RTKLIB, Wa1, NMEA, u-blox logs, RINEX, the series of PPP services and
          networks, and CSV or Excel tables of one or many stations, plain or as gzip or zip. Files of one station join
          in any order, and the same file twice changes nothing.
        </p>
      </div>
      <div class="row">
        <FilePicker label="Add a folder" folder />
        {#if mappings.value}<button onclick={forget}>Forget {counted(mappings.value, 'column mapping')}</button>{/if}
      </div>
    </section>
    <WatchPanel />
  </div>
  <StoragePanel />
</div>
{#if app.site && imports.value?.length}
  <Baselines site={app.site} imports={imports.value} />
  <Imports site={app.site} imports={imports.value} />
{/if}
<InfluenceList />
