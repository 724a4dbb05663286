<script lang="ts">
  import { clockOf } from '../../core/basics/clock';
  import { counted } from '../../core/basics/words';
  import type { Site } from '../../core/model/site';
  import LightBadge from '../parts/LightBadge.svelte';
  import { app } from '../../app/site/app.svelte';
  import { route } from '../../app/page/route.svelte';

  /** The site on screen, and any other that is being fed. */
  const alarmed = $derived(
    app.monitors.filter(
      (monitor) => monitor.openAlarms.length > 0 && (monitor === app.monitor || app.live.feeds(monitor.siteId)),
    ),
  );
  const siteOf = (siteId: string): Site | undefined => app.sites.find(({ id }) => id === siteId);
  /** A demo that is not on screen must not keep the title ringing. */
  const total = $derived(
    app.monitors
      .filter((monitor) => alarmed.includes(monitor) || !siteOf(monitor.siteId)?.simulated)
      .flatMap(({ openAlarms }) => openAlarms).length,
  );

  $effect(() => {
    document.title = [total > 0 && `⚠ ${counted(total, 'alarm')}`, app.site?.name, 'Stillpoint']
      .filter(Boolean)
      .join(' · ');
  });

  function review(siteId: string): void {
    route.go('alarms');
    if (siteId !== app.site?.id) void app.openSite(siteId);
  }
</script>

{#each alarmed as { siteId, openAlarms } (siteId)}
  {@const [newest] = openAlarms}
  {#if route.view !== 'alarms' || siteId !== app.site?.id}
    <div class="note error row" role="status">
      <LightBadge light="red" word={false} />
      <p>
        <strong>
          {counted(openAlarms.length, 'alarm')} to acknowledge{siteId === app.site?.id
            ? ''
            : ` at ${siteOf(siteId)?.name}`}.
        </strong>
        {newest.subject}, since {clockOf(siteOf(siteId)).stamp(newest.onsetMs)}: {newest.nowReason ?? newest.reason}
      </p>
      <button class="small" onclick={() => review(siteId)}>Review</button>
    </div>
  {/if}
{/each}

<style>
  p {
    flex: 1;
  }
  @media (max-width: 600px) {
    p {
      font-size: 0.87rem;
    }
  }
</style>
