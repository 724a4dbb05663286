<script lang="ts">
  import { siteClock } from '../../app/site/siteClock';
  import type { BehaviourAccount } from '../../core/behaviour/account';
  import { COMPONENTS } from '../../core/basics/triple';
  import DataTable from '../parts/DataTable.svelte';
  import { influenceCharts, timeCharts } from './charts';
  import StaticChart from './StaticChart.svelte';
  import { cautionsOf, sharesTable, summaryOf } from './words';

  const { account }: { account: BehaviourAccount } = $props();

  const { main, parts, red } = $derived(account);
  const charts = $derived([
    // A departure in another component than the one that usually moves must not be left out.
    ...COMPONENTS.filter((c) => c === main || red[c]).flatMap((c) => timeCharts(account, c).slice(0, 2)),
    ...influenceCharts(parts, main),
  ]);
</script>

<div class="behaviour">
  <p class="hint">{summaryOf(account, siteClock())} {cautionsOf(account).join(' ')}</p>
  <DataTable table={sharesTable(account, main)} label="Expected behaviour of {account.name}" />
  <div class="charts">
    {#each charts as chart, i (i)}<StaticChart {chart} />{/each}
  </div>
  <p class="hint">{charts[0].reading} {charts[1].reading}</p>
</div>

<style>
  .behaviour {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.5em;
  }
  .charts {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, max(16rem, 45%)), 1fr));
    gap: 0.5em 1em;
  }
</style>
