<script lang="ts">
  import { onMount } from 'svelte';
  import { stands } from '../../core/alarms/alarm';
  import { worstFirst } from '../../core/alarms/shelves';
  import { clockOf } from '../../core/basics/clock';
  import { gpsNow } from '../../core/basics/time';
  import { counted, spanText } from '../../core/basics/words';
  import { LIGHTS } from '../../core/model/light';
  import { compareNames } from '../../core/model/site';
  import NoData from '../parts/NoData.svelte';
  import SiteLight from '../shell/SiteLight.svelte';
  import { notices } from '../../app/page/notices.svelte';
  import { route } from '../../app/page/route.svelte';
  import { app } from '../../app/site/app.svelte';
  import { stateOf } from '../../app/site/siteState';

  const MOST_ALARMS = 3;

  onMount(() => {
    const leaving = new AbortController();
    app.judgeAllSites(leaving.signal).catch(notices.fail);
    return () => leaving.abort();
  });

  const cards = $derived(
    app.sites
      .map((site) => {
        const monitor = app.monitors.find(({ siteId }) => siteId === site.id);
        const open = (monitor?.openAlarms ?? []).toSorted(worstFirst);
        return { site, monitor, open, light: (monitor && stateOf(monitor)?.light) ?? 'grey' };
      })
      .sort(
        (a, b) =>
          Number(a.site.simulated) - Number(b.site.simulated) ||
          Math.sign(b.open.length) - Math.sign(a.open.length) ||
          LIGHTS.indexOf(b.light) - LIGHTS.indexOf(a.light) ||
          compareNames(a.site.name, b.site.name),
      ),
  );

  function show(siteId: string, view: string): void {
    route.go(view);
    void app.openSite(siteId);
  }
</script>

<h1>All sites</h1>
{#if cards.length === 0}<NoData>Here you see the state and the open alarms of every site.</NoData>{/if}
<div class="cards">
  {#each cards as { site, monitor, open, light } (site.id)}
    {@const endMs = monitor?.results?.plan.extent?.endMs}
    {@const standing = (monitor?.alarms.filter(stands).length ?? 0) - open.length}
    <section class="card" data-light={open.length > 0 ? 'red' : light} aria-label={site.name}>
      <div class="row spread">
        <h2>{site.name}</h2>
        <div class="row">
          {#if site.simulated}<span class="tag warning">Simulated</span>{/if}
          {#if app.live.feeds(site.id)}<span class="tag">Live</span>{/if}
          {#if monitor}<SiteLight {monitor} />{/if}
        </div>
      </div>
      <p class="muted">
        {#if !monitor?.loaded}
          Working out the lights…
        {:else if endMs === undefined}
          No data yet.
        {:else}
          {counted(site.stations.length, 'station')}. Data up to {clockOf(site).stamp(endMs)}{endMs < gpsNow()
            ? `, ${spanText(gpsNow() - endMs)} ago`
            : ''}.
        {/if}
      </p>
      <div>
        <p>
          <strong>{open.length > 0 ? counted(open.length, 'open alarm') : 'No open alarm'}.</strong>
          {#if standing > 0}Still standing, acknowledged or a warning: {standing}.{/if}
        </p>
        <ul>
          {#each open.slice(0, MOST_ALARMS) as { id, subject, reason, nowReason } (id)}
            <li>{subject}: {nowReason ?? reason}</li>
          {/each}
        </ul>
      </div>
      <div class="row">
        <button aria-label="Open {site.name}" onclick={() => show(site.id, 'matrix')}>Open</button>
        {#if open.length > 0}
          <button class="primary" aria-label="Review the alarms of {site.name}" onclick={() => show(site.id, 'alarms')}>
            Review
          </button>
        {/if}
      </div>
    </section>
  {/each}
</div>

<style>
  .cards {
    display: grid;
    gap: 1rem;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 24rem), 1fr));
  }
  section {
    border-left: 5px solid var(--light);
    overflow-wrap: anywhere;
  }
  section > :last-child {
    margin-top: auto;
  }
  ul {
    padding-left: 1.2rem;
    font-size: 0.87rem;
  }
</style>
