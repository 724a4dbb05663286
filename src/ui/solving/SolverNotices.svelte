<script lang="ts">
  import { namesText } from '../../core/basics/words';
  import type { Problem } from '../../workers/solver/problems';
  import type { Survey } from '../../workers/solver/survey';
  import { href } from '../../app/page/href';
  import { Remembered } from '../../app/page/remembered.svelte';
  import { route } from '../../app/page/route.svelte';
  import { app } from '../../app/site/app.svelte';
  import { unplacedIn } from '../../app/solving/unplaced';
  import BaseChoice from './BaseChoice.svelte';
  import FloatNotice from './FloatNotice.svelte';

  const { survey }: { survey: Survey } = $props();

  const unplaced = $derived(unplacedIn(app.results));
  const remembered = $derived(new Remembered<string>(`solver notices ${app.site?.id}`));
  const dismissed = $derived(remembered.or('').split('\n'));
  const inView = $derived(route.view === 'solver');

  /** A site whose lights come from other positions needs no base. */
  const isOffer = ({ kind }: Problem): boolean => kind === 'noBase' && !!app.results && unplaced.length === 0;
  const mayDismiss = (problem: Problem): boolean => !inView && (problem.level === 'warning' || isOffer(problem));
  const keyOf = ({ kind, text }: Problem): string => (kind === 'noBase' ? kind : text);
  const shown = $derived(survey.problems.filter((one) => !(mayDismiss(one) && dismissed.includes(keyOf(one)))));

  function dismiss(problem: Problem): void {
    const standing = survey.problems.map(keyOf);
    remembered.set([...dismissed.filter((key) => standing.includes(key)), keyOf(problem)].join('\n'));
  }
</script>

{#each shown as problem (problem.kind)}
  {@const { kind, level, text } = problem}
  {@const asks = kind === 'noBase' || kind === 'baseMissing'}
  {@const look = kind === 'noBase' || kind === 'noRover' ? '' : level}
  <div class="note row {look}" role={look === 'error' ? 'alert' : 'status'}>
    <p>
      {#if kind === 'noBase'}<strong>Which station is the base?</strong>{/if}
      {#if isOffer(problem)}
        Choose it, and Stillpoint solves the raw data of {namesText(problem.stations)} as well.
      {:else}
        {text}
      {/if}
      {#if !asks && !inView}<a href={href('solver')}>See the baselines.</a>{/if}
    </p>
    {#if asks}<BaseChoice names={survey.stations.map(({ name }) => name)} />{/if}
    {#if mayDismiss(problem)}<button class="small" onclick={() => dismiss(problem)}>Hide</button>{/if}
  </div>
{/each}
{#if !inView}<FloatNotice {survey} />{/if}

<style>
  p {
    flex: 1 1 18rem;
  }
</style>
