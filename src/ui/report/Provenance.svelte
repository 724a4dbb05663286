<script lang="ts">
  import { clockOf } from '../../core/basics/clock';
  import type { RuleName, Site } from '../../core/model/site';
  import type { Overview } from '../../workers/monitor/overview';
  import type { ReportData } from '../../workers/monitor/report';
  import DataTable from '../parts/DataTable.svelte';
  import { limitsTable, referenceLines } from './tables';

  const { site, overview, data }: { site: Site; overview: Overview; data: ReportData } = $props();

  const RULES: Record<RuleName, string> = {
    light: 'Amber when one block stands out, red when the next one confirms it.',
    three: 'Red as soon as one block lies beyond three standard deviations.',
    single: 'Red as soon as one block stands out.',
  };

  const { method, blockSeconds, alpha, rule, cleaning, template, searchStepSeconds, velocityHours } = $derived(
    site.settings,
  );
  const slow = $derived(overview.rows.some((row) => row.slow));
  const limits = $derived(limitsTable(site));
  const neighbours = $derived(
    overview.rows.flatMap(({ name, neighbour }) => (neighbour ? `${name}: ${neighbour}` : [])),
  );
  const facts = $derived<[string, string | false][]>([
    ['Method', `${data.method.label}. ${data.method.summary}`],
    ['Multipath template', method === 'calibrated' && (template ? 'Subtracted' : 'Not subtracted')],
    ['Search step', method === 'temporal' && `${searchStepSeconds} s`],
    ['Neighbours', neighbours.join('; ')],
    ['Block length', `${blockSeconds / 60} min${slow ? '; for a slower station its interval, up to a day' : ''}`],
    ['Significance level', method !== 'calibrated' && `${Number((100 * alpha).toPrecision(6))} %`],
    ['Rule', method !== 'calibrated' && RULES[rule]],
    ['Outliers', cleaning === 'running' ? 'Left out by a running filter that keeps steps' : 'Not left out'],
    [
      'Velocity',
      `Over the last ${velocityHours} hours${slow ? '; longer for a station that is too slow for that' : ''}`,
    ],
    ['Reference periods', referenceLines(overview, data.period, clockOf(site)).join('\n')],
    ['Limits', limits.rows.length === 0 && 'None are set'],
    ['Software', `Stillpoint ${__APP_VERSION__}, numerical code ${__NUMERICS__.slice(0, 12)}`],
  ]);
</script>

<section class="whole">
  <h2>Settings and version</h2>
  <dl>
    {#each facts.filter(([, value]) => value) as [name, value] (name)}
      <dt>{name}</dt>
      <dd>{value}</dd>
    {/each}
  </dl>
  {#if limits.rows.length > 0}<DataTable table={limits} label="Limits" />{/if}
</section>
