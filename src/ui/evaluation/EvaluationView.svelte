<script lang="ts">
  import { FOLLOW_MS, type MonitorFigures } from '../../core/evaluation/monitor';
  import { RULE_LABELS } from '../../core/methods/blockTest';
  import type { RuleName } from '../../core/model/site';
  import { HOUR_MS } from '../../core/basics/time';
  import type { Evaluation, Scores } from '../../workers/evaluation/evaluate';
  import ChartFigure from '../parts/ChartFigure.svelte';
  import { fixed } from '../../core/basics/words';
  import NoData from '../parts/NoData.svelte';
  import TableFigure from '../parts/TableFigure.svelte';
  import { app } from '../../app/site/app.svelte';
  import { notices } from '../../app/page/notices.svelte';
  import { siteClock } from '../../app/site/siteClock';
  import { conclusionOf } from './conclusion';
  import EvaluationForm from './EvaluationForm.svelte';
  import { runEvaluation } from './runEvaluation';
  import { componentTable, curveChart, monitorTable, publishedTable } from './scoreTables';

  let result = $state.raw<{ evaluation: Evaluation; scores: Scores[] }>();

  const monitorReading = ({ days, allDays }: MonitorFigures, rule: RuleName): string =>
    `Each method as it really runs; lower is better. It is tested on ${fixed(days)} days, and each trial follows a fresh ` +
    `movement for ${FOLLOW_MS / HOUR_MS} hours. False reds are counted over all ${fixed(allDays)} days. ` +
    `The dissertation’s methods use the rule “${RULE_LABELS[rule]}”.`;

  const run = (evaluation: Evaluation): Promise<void> =>
    runEvaluation(evaluation).then((scores) => void (result = { evaluation, scores }), notices.fail);
</script>

<h1>Evaluation</h1>
{#if app.results}
  <EvaluationForm site={app.results.plan.site} overview={app.results.overview} onrun={run} />
{:else}
  <NoData>
    Here you find out how often each method cries wolf on your still data, and how often it misses a movement.
  </NoData>
{/if}
{#if result}
  {@const { evaluation, scores } = result}
  {@const { name, period, disturbance, site } = evaluation}
  {@const { sigmaMm } = scores[0].monitor}
  <p class="note">
    {name}, {siteClock().period(period)}
    {siteClock().label}, with a {disturbance.rampMs > 0 ? 'ramp' : 'step'} of {disturbance.size}
    {disturbance.unit === 'mm' ? 'mm' : 'σ'}. σ is {sigmaMm.map((mm) => fixed(mm)).join(', ')} mm in east, north and up.
  </p>
  <TableFigure
    title="As a monitor"
    reading={monitorReading(scores[0].monitor, site.settings.rule)}
    table={monitorTable(scores)}
  />
  <TableFigure
    title="As in the dissertation (Table 6.15)"
    reading="Each day is cleaned and centred, and the movement begins in its first block; η is the share of still blocks with an alarm, and ζ that of moved blocks without one."
    table={publishedTable(scores)}
  />
  <div class="columns">
    <ChartFigure
      title="Missed against false alarms, as a monitor"
      reading="As the threshold varies, the lower curve misses fewer movements after 30 minutes at the same rate of false alarms."
      spec={curveChart(scores, ({ monitor }) => monitor.curve)}
    />
    <ChartFigure
      title="Missed against false alarms, as in the dissertation"
      reading="A method is only better where its curve is lower: moving along one curve is just another threshold."
      spec={curveChart(scores, ({ published }) => published?.curve)}
    />
  </div>
  <TableFigure
    title="Rates per component"
    reading="The rates of Table 6.15 before they are averaged over east, north and up."
    table={componentTable(scores)}
  />
  <section class="card" aria-label="Conclusion">
    <h2>Conclusion</h2>
    {#each conclusionOf(scores, site.settings.method) as sentence (sentence)}<p>{sentence}</p>{/each}
  </section>
{/if}
