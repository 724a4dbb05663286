<script lang="ts">
  import { lengthMs } from '../../core/analysis/stretch';
  import type { Clock } from '../../core/basics/clock';
  import { gpsNow, type Period } from '../../core/basics/time';
  import type { ReportDetails } from '../../core/model/presentation';
  import type { Site } from '../../core/model/site';
  import type { Picture } from '../../app/site/pictures.svelte';

  import { durationText } from './words';

  interface Props {
    site: Site;
    period: Period;
    clock: Clock;
    details?: ReportDetails;
    logo?: Picture;
  }

  const { site, period, clock, details, logo }: Props = $props();
</script>

<header>
  <div>
    <p class="muted">Deformation monitoring report</p>
    <h1>{site.name}</h1>
    <p>{clock.period(period)} ({durationText(lengthMs(period))})</p>
    {#if details?.client}<p><span class="muted">Client:</span> {details.client}</p>{/if}
    {#if details?.author}<p><span class="muted">Author:</span> {details.author}</p>{/if}
    <p class="hint">
      Made on {clock.minute(gpsNow())} with Stillpoint {__APP_VERSION__}. All times are
      {clock.zone ? `in the zone ${clock.label}` : 'GPS time, which runs some seconds ahead of UTC'}.
    </p>
  </div>
  {#if logo}<img src={logo.url} alt="Logo" />{/if}
</header>
{#if site.simulated}
  <p class="note warning"><strong>Simulated site.</strong> Nothing in this report was measured.</p>
{/if}

<style>
  header {
    display: flex;
    justify-content: space-between;
    align-items: start;
    gap: 1.5em;
  }
  div {
    min-width: 0;
  }
  img {
    max-width: 30%;
    max-height: 6em;
  }
</style>
