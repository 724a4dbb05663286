<script lang="ts">
  import type { Surroundings } from '../../core/planner/surroundings';
  import { trialScenario, wallInTheWay, type Trial } from '../../core/planner/trial';
  import NumberField from '../parts/NumberField.svelte';
  import { optionsOf } from '../parts/options';
  import SelectField from '../parts/SelectField.svelte';
  import { activity } from '../../app/page/activity.svelte';
  import { app } from '../../app/site/app.svelte';
  import { route } from '../../app/page/route.svelte';

  const { plan }: { plan: Surroundings } = $props();

  const LAYOUTS = optionsOf({ single: 'One', pair: 'Two, 0.5 m apart', array: '3×3, 0.5 m apart' });
  const SHIELDS = optionsOf({ chokeRing: 'Choke ring', groundPlane: 'Ground plane', none: 'None' });
  const INTERVALS = [1, 5, 10, 30].map((seconds) => [seconds, `${seconds} s`] as const);

  const trial = $state<Trial>({ layout: 'pair', shielding: 'chokeRing', days: 3, intervalSeconds: 10, seed: 1 });
  const obstacle = $derived(wallInTheWay(plan, trial.layout));

  async function simulate(): Promise<void> {
    await app.simulateSite('Trial site', trialScenario(plan, trial));
    if (route.view === 'planner' && app.overview) route.go('analysis', { topic: 'spectrum' });
  }
</script>

<section class="card">
  <h2>Try the plan</h2>
  <p class="hint">
    The simulator makes a new site from this plan, in which nothing moves, and opens its periodogram. It shows which
    waves to expect; their size depends on materials that it does not know.
  </p>
  <div class="row fields">
    <SelectField
      label="Antennas"
      value={trial.layout}
      options={LAYOUTS}
      onchange={(layout) => (trial.layout = layout)}
    />
    <SelectField
      label="Shield"
      value={trial.shielding}
      options={SHIELDS}
      onchange={(shielding) => (trial.shielding = shielding)}
    />
    <SelectField
      label="Interval"
      value={trial.intervalSeconds}
      options={INTERVALS}
      onchange={(seconds) => (trial.intervalSeconds = seconds)}
    />
    <NumberField label="Days" value={trial.days} min={1} max={30} step={1} onchange={(days) => (trial.days = days)} />
    <NumberField label="Random seed" value={trial.seed} min={0} step={1} onchange={(seed) => (trial.seed = seed)} />
  </div>
  {#if obstacle !== undefined}
    <p class="note warning" role="status">An antenna would stand in or behind {obstacle}. Choose fewer antennas.</p>
  {/if}
  <div>
    <button class="primary" disabled={obstacle !== undefined || activity.busy} onclick={simulate}>
      Simulate a trial site
    </button>
  </div>
</section>
