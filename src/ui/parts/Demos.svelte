<script lang="ts">
  import { activity } from '../../app/page/activity.svelte';
  import { notices } from '../../app/page/notices.svelte';
  import { route } from '../../app/page/route.svelte';
  import { app } from '../../app/site/app.svelte';

  /** Each is fetched when it is asked for. */
  const DEMOS: { label: string; summary: string; load(): Promise<void> }[] = [
    {
      label: 'Load the demo site',
      summary: 'A roof: nine antennas over ten days. Two of them move.',
      load: async () => app.simulateSite('Demo roof', (await import('../../core/simulation/scenario')).demoScenario()),
    },
    {
      label: 'Load the demo dam',
      summary: 'A dam that follows its reservoir and the weather for four years, and then does not.',
      load: async () => (await import('../../app/behaviour/demoDam')).loadDemoDam(),
    },
    {
      label: 'From raw data',
      summary: 'A base and two rovers before a wall, solved here from five days of measurements. One moves.',
      load: async () => (await import('../../app/solving/demo')).loadRawDemo(),
    },
  ];

  function show(load: () => Promise<void>): void {
    route.go('matrix');
    scrollTo(0, 0);
    activity.run('Simulating', load).catch(notices.fail);
  }
</script>

<div class="card">
  <h2>See how it works, on simulated data</h2>
  <ul>
    {#each DEMOS as { label, summary, load }, i (label)}
      <li>
        <p class="muted">{summary}</p>
        <button class:primary={i === 0} disabled={activity.busy} onclick={() => show(load)}>
          {label}
        </button>
      </li>
    {/each}
  </ul>
</div>

<style>
  ul {
    display: grid;
    gap: 1rem;
    grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr));
    padding: 0;
  }
  li {
    display: flex;
    flex-direction: column;
    justify-content: space-between;
    gap: 0.75rem;
  }
</style>
