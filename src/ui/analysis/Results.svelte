<script lang="ts">
  import { proxy } from 'comlink';
  import type { Figure } from '../../core/analysis/figures';
  import type { Choices } from '../../core/analysis/study';
  import type { TopicName } from '../../core/analysis/topics';
  import type { Site } from '../../core/model/site';
  import { overlaps } from '../../core/basics/time';
  import { analysisPool } from '../../workers/analysis/pool';
  import type { Overview } from '../../workers/monitor/overview';
  import ChartFigure from '../parts/ChartFigure.svelte';
  import TableFigure from '../parts/TableFigure.svelte';
  import { Task, activity } from '../../app/page/activity.svelte';
  import { Query } from '../../app/page/query.svelte';
  import { siteClock } from '../../app/site/siteClock';
  import Bars from './Bars.svelte';
  import { specOf } from './chartSpec';
  import HeatMap from './HeatMap.svelte';
  import PlanMap from './PlanMap.svelte';

  const { site, overview, topic, choices }: { site: Site; overview: Overview; topic: TopicName; choices: Choices } =
    $props();

  const MOST_NARROW_COLUMNS = 7;
  const MOST_NARROW_POINTS = 1000;

  let task = $state.raw(new Task());
  let attempt = $state(0);

  const refusal = $derived.by(() => {
    if (choices.window.endMs <= choices.window.startMs) return 'The window must end after it starts.';
    if (overlaps(choices.window, overview)) return undefined;
    return `This site’s data runs from ${siteClock().period(overview)} ${siteClock().label}. Choose a window there.`;
  });
  // As text, so that live data, which renews the overview all the time, does not restart the work.
  const request = $derived(JSON.stringify([choices, overview.endMs]));

  const report = new Query((signal) => {
    void attempt;
    // An import may change the data under the analysis, which therefore waits for it.
    if (refusal || activity.busy) return undefined;
    const [chosen, endMs] = JSON.parse(request);
    const [current, studied] = [new Task(), site];
    task = current;
    const progress = proxy((share: number) => void (current.done = share));
    return analysisPool.run(
      (api) => api.analyseTopic(studied, topic, chosen, endMs, progress),
      AbortSignal.any([signal, current.signal]),
    );
  });

  const isWide = (figure: Figure): boolean =>
    (figure.kind === 'table' && figure.columns.length > MOST_NARROW_COLUMNS) ||
    (figure.kind === 'chart' && figure.x.scale === 'time' && figure.xs.length > MOST_NARROW_POINTS);
</script>

<section class="stack" aria-label="Results" aria-busy={report.loading}>
  {#if refusal ?? report.error}
    <p class="note warning" role="alert">{refusal ?? report.error}</p>
  {:else if report.loading}
    <div class="note row" role="status">
      Working it out…
      {#if task.done > 0}<progress aria-label="Analysis" value={task.done}></progress>{/if}
      <button class="small" onclick={() => task.cancel()}>Stop</button>
    </div>
  {:else if report.value}
    {#each report.value.notes as note (note)}<p class="note">{note}</p>{/each}
    <div class="figures">
      {#each report.value.figures as figure (figure.title)}
        <div class:wide={isWide(figure)}>
          {#if figure.kind === 'chart'}
            <ChartFigure title={figure.title} reading={figure.reading} spec={specOf(figure)} />
          {:else if figure.kind === 'table'}
            <TableFigure title={figure.title} reading={figure.reading} table={figure} />
          {:else if figure.kind === 'matrix'}
            <HeatMap {figure} />
          {:else if figure.kind === 'plan'}
            <PlanMap {figure} />
          {:else}
            <Bars {figure} />
          {/if}
        </div>
      {/each}
    </div>
  {:else if !activity.busy}
    <p class="note row" role="status">Stopped. <button class="small" onclick={() => attempt++}>Start again</button></p>
  {/if}
</section>

<style>
  .figures {
    display: flex;
    flex-wrap: wrap;
    gap: 1rem;
  }
  .figures > div {
    display: grid;
    flex: 1 1 max(28rem, 40%);
    min-width: 0;
  }
  .figures > .wide {
    flex-basis: 100%;
  }
</style>
