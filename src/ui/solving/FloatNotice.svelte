<script lang="ts">
  import { namesText } from '../../core/basics/words';
  import { roversOf } from '../../core/model/stations';
  import { lightOf } from '../../core/model/verdict';
  import type { Survey } from '../../workers/solver/survey';
  import { href } from '../../app/page/href';
  import { app } from '../../app/site/app.svelte';
  import { CAUSES, mainCause, nameOf } from './words';

  /** Says why a station is grey although its data is coming. */
  const { survey }: { survey: Survey } = $props();

  const floating = $derived.by(() => {
    if (!app.results) return [];
    const { plan, latest, overview } = app.results;
    const told = new Set(survey.problems.flatMap(({ level, stations }) => (level === 'error' ? stations : [])));
    return roversOf(plan.site).flatMap(({ name, baseline: { from, to } }) => {
      const verdict = latest.rows.find((row) => row.name === name)?.verdict;
      if (!verdict || lightOf(verdict) !== 'grey' || told.has(to)) return [];
      // A station whose data has stopped is grey for that reason.
      if ((overview.rows.find((row) => row.name === name)?.lastSeenMs ?? 0) < verdict.startMs) return [];
      const solved = survey.baselines.find((one) => one.from === from && one.to === to);
      const cause = solved && mainCause(Object.values(solved.days).at(-1) ?? []);
      return cause ? { name, cause, baseline: nameOf(solved) } : [];
    });
  });
</script>

{#if floating.length > 0}
  {@const [{ cause, baseline }] = floating}
  <p class="note warning" role="status">
    Too few of the latest epochs of {namesText(floating.map(({ name }) => name))} are fixed for a light.
    {CAUSES[cause].why}
    {CAUSES[cause].cure}
    <a href={href('solver', floating.length === 1 ? { baseline } : {})}>See when and why.</a>
  </p>
{/if}
