<script lang="ts">
  import LightBadge from '../parts/LightBadge.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import { app } from '../../app/site/app.svelte';
  import { href } from '../../app/page/href';
  import { route } from '../../app/page/route.svelte';
  import { siteLight } from '../../app/site/shownLights';
  import { exportCsv } from '../../app/site/exports';
  import FilePicker from './FilePicker.svelte';
  import RecordingExport from './RecordingExport.svelte';
  import { VIEWS } from './views';

  const current = $derived(route.view === 'station' ? 'matrix' : route.view);
  const openAlarms = $derived(app.monitor?.openAlarms.length ?? 0);

  function switchSite(id: string): void {
    route.go(current);
    void app.openSite(id);
  }
</script>

<header>
  <div class="row top">
    <a class="brand" href={href('matrix')}><img src="icon.svg" alt="" width="26" height="26" />Stillpoint</a>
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
      {#if app.results}<LightBadge light={siteLight(app.results.latest)} />{/if}
    {/if}
    <div class="row actions">
      <FilePicker label="Add files" id="add-files" />
      <button onclick={() => exportCsv('blocks')}>Export blocks</button>
      <button onclick={() => exportCsv('series')}>Export series</button>
      <!-- The Receivers view has the same button, with its choices. -->
      {#if current !== 'receivers'}<RecordingExport />{/if}
    </div>
  </div>
  <nav aria-label="Views">
    {#each VIEWS.filter(({ label }) => label) as { id, label } (id)}
      <a href={href(id)} aria-current={id === current ? 'page' : undefined}>
        {label}{#if id === 'alarms' && openAlarms > 0}<span class="count">{openAlarms}</span>{/if}
      </a>
    {/each}
  </nav>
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
  nav {
    display: flex;
    flex-wrap: wrap;
    margin: 0.25rem -0.65rem 0;
  }
  nav a {
    padding: 0.5rem 0.65rem;
    color: var(--muted);
    text-decoration: none;
    border-bottom: 3px solid transparent;
  }
  nav a:hover,
  nav a[aria-current] {
    color: var(--text);
  }
  nav a[aria-current] {
    border-color: var(--accent);
  }
  .count {
    margin-left: 0.35rem;
    padding: 0 0.4rem;
    font-size: 0.8rem;
    font-weight: 700;
    color: var(--surface);
    background: var(--red);
    border-radius: 1rem;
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
  @media print {
    header {
      display: none;
    }
  }
</style>
