<script lang="ts">
  import { listImports } from '../../store/imports';
  import { forgetMappings, rememberedMappings } from '../../store/mappings';
  import { counted } from '../../core/basics/words';
  import FilePicker from '../shell/FilePicker.svelte';
  import { app } from '../../app/site/app.svelte';
  import { Query } from '../../app/page/query.svelte';
  import StoragePanel from '../storage/StoragePanel.svelte';
  import Baselines from './Baselines.svelte';
  import Imports from './Imports.svelte';
  import WatchPanel from './WatchPanel.svelte';

  const imports = new Query(() => (app.results && app.site ? listImports(app.site.id) : undefined));
  const mappings = new Query(async () => (void app.results, (await rememberedMappings()).size));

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
          Drop files or folders on any view: Wa1, RTKLIB, NMEA, Emlid, CSRS-PPP, CSV, Excel and u-blox logs, plain or as
          gzip or zip. Files of one station join in any order, and the same file twice changes nothing.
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
