<script lang="ts">
  import { counted } from '../../core/basics/words';
  import SelectField from '../parts/SelectField.svelte';
  import { app } from '../../app/site/app.svelte';
  import { href } from '../../app/page/href';
  import { route } from '../../app/page/route.svelte';
  import { exportCsv } from '../../app/site/exports';
  import ExportPositions from '../solving/ExportPositions.svelte';
  import FilePicker from './FilePicker.svelte';
  import RecordingExport from './RecordingExport.svelte';
  import Navigation from './Navigation.svelte';
  import SiteLight from './SiteLight.svelte';
  import { VIEWS } from './views';

  const current = $derived(route.view === 'station' ? 'matrix' : route.view);
  // The welcome page stands in for the matrix until there is a site.
  const help = $derived(
    route.view === 'matrix' && !app.site ? 'first-steps' : VIEWS.find(({ id }) => id === route.view)?.help,
  );
  const elsewhere = $derived(
    app.monitors.filter((monitor) => monitor !== app.monitor).flatMap(({ openAlarms }) => openAlarms).length,
  );

  function switchSite(id: string): void {
    route.go(current === 'sites' ? 'matrix' : current);
    void app.openSite(id);
  }
</script>

<header>
  <div class="row top">
    <a class="brand" href={href('matrix')}>
      <img src="icon.svg" alt="" width="26" height="26" /><span class:spare={app.site}>Stillpoint</span>
    </a>
    {#if app.site}
      <div class="site">
        <SelectField
          bare
          label="Site"
          value={app.site.id}
          options={app.sites.map(({ id, name }) => [id, name] as const)}
          onchange={switchSite}
        />
      </div>
      {#if app.site.simulated}<span class="tag warning">Simulated</span>{/if}
      {#if app.live.feeds(app.site.id)}<span class="tag">Live</span>{/if}
      {#if app.monitor}<SiteLight monitor={app.monitor} />{/if}
      {#if app.sites.length > 1}
        <a class="tag others" class:error={elsewhere > 0} href={href('sites')}>
          All sites{elsewhere > 0 ? `: ⚠ ${counted(elsewhere, 'alarm')} elsewhere` : ''}
        </a>
      {/if}
    {/if}
    <div class="row actions">
      <FilePicker label="Add files" id="add-files" />
      <button onclick={() => exportCsv('blocks')}>Export blocks</button>
      <button onclick={() => exportCsv('series')}>Export series</button>
      <ExportPositions />
      <!-- The Receivers view has the same button, with its choices. -->
      {#if current !== 'receivers'}<RecordingExport />{/if}
      <a
        class="button help"
        href={href('manual', { page: help })}
        aria-label="Help"
        title="The manual’s page about this view"
      >
        <span>Help</span>
      </a>
    </div>
  </div>
  <Navigation {current} />
</header>

<style>
  header {
    padding: 0.6rem var(--margin) 0;
    background: var(--surface);
    border-bottom: 1px solid var(--line);
  }
  .brand {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    font-size: 1.15rem;
    font-weight: 700;
    color: inherit;
    text-decoration: none;
  }
  .site {
    max-width: 14rem;
  }
  .actions {
    margin-left: auto;
    gap: 0.5rem;
  }
  .others {
    font-size: 0.87rem;
    text-decoration: none;
  }
  .others.error {
    font-weight: 650;
    border: 1px solid var(--red);
  }
  @media (max-width: 960px) {
    .top {
      gap: 0.5rem;
      font-size: 0.93rem;
    }
    .site {
      max-width: 9rem;
    }
    .actions :global(:is(button, .button)) {
      padding-inline: 0.55rem;
    }
  }
  @media (max-width: 600px) {
    .spare {
      position: absolute;
      clip-path: inset(50%);
    }
    .actions {
      width: 100%;
      gap: 0.3rem;
      font-size: 0.87rem;
    }
    .actions :global(:is(button, .button)) {
      flex: 1;
      padding-inline: 0.4rem;
      text-align: center;
    }
    /* The word would need a row of its own. */
    .actions .button.help {
      flex: none;
    }
    .help span {
      display: none;
    }
    .help::after {
      content: '?';
    }
  }
  @media print {
    header {
      display: none;
    }
  }
</style>
