<script lang="ts">
  import type { Light } from '../../core/model/light';
  import Demos from '../parts/Demos.svelte';
  import LightBadge from '../parts/LightBadge.svelte';
  import { href } from '../../app/page/href';

  const MEANINGS: [Light, string][] = [
    ['green', 'No movement stands out from the noise.'],
    ['amber', 'Something stands out, and is not yet confirmed.'],
    ['red', 'Movement is confirmed, or an alarm limit is passed.'],
    ['grey', 'Too few positions to tell.'],
  ];
</script>

<section class="stack welcome">
  <h1>Has anything moved?</h1>
  <p class="lead">
    Stillpoint watches GNSS antennas on a dam, a bridge or a slope. It tells a movement of a few millimetres from the
    wander that reflected signals cause, and gives each antenna a light. Your data stays in this browser. New here?
    <a href={href('manual')}>The manual begins with three short walk-throughs.</a>
  </p>
  <Demos />
  <div class="choices">
    <div class="card">
      <h2>Use your own positions</h2>
      <p class="muted">
        Drop files or a folder anywhere here: Wa1, RTKLIB, NMEA, CSV or Excel, or raw data as RINEX or u-blox logs, also
        packed.
      </p>
      <button onclick={() => document.getElementById('add-files')?.click()}>Choose position files</button>
    </div>
    <div class="card">
      <h2>Measure live</h2>
      <p class="muted">Plug in u-blox receivers to record raw data and get lights as it comes.</p>
      <a class="button" href={href('receivers')}>Set up a receiver</a>
    </div>
  </div>
  <dl>
    {#each MEANINGS as [light, meaning] (light)}
      <dt><LightBadge {light} /></dt>
      <dd>{meaning}</dd>
    {/each}
  </dl>
</section>

<style>
  .welcome {
    max-width: 62rem;
    margin: 2.5rem auto 0;
    gap: 1.5rem;
  }
  h1 {
    font-size: 2.4rem;
  }
  .lead {
    font-size: 1.15rem;
  }
  .choices {
    display: grid;
    gap: 1rem;
    grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr));
  }
  .choices > * > :last-child {
    margin-top: auto;
    text-align: center;
  }
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0.4rem 1rem;
  }
  dd {
    margin: 0;
  }
</style>
