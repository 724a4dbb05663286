<script lang="ts">
  import type { Problem } from '../../workers/solver/problems';
  import type { Survey } from '../../workers/solver/survey';
  import { href } from '../../app/page/href';
  import { Remembered } from '../../app/page/remembered.svelte';
  import { route } from '../../app/page/route.svelte';
  import { app } from '../../app/site/app.svelte';
  import { unplacedIn } from '../../app/solving/unplaced';
  import BaseChoice from './BaseChoice.svelte';

  const { survey }: { survey: Survey } = $props();

  const remembered = $derived(new Remembered<string>(`solver notices ${app.site?.id}`));
  const dismissed = $derived(remembered.or('').split('\n'));
  const inView = $derived(route.view === 'solver');

  /** Every rover has its light: from imported positions, or from raw data that has since been deleted. */
  const complete = $derived(app.results !== undefined && unplacedIn(app.results).length === 0);

  const mayDismiss = ({ level }: Problem): boolean => !inView && (level === 'warning' || complete);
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
      {#if kind === 'noBase'}
        <strong>Which station is the base?</strong>
        {complete ? 'Choose it if the raw data is to be solved here as well.' : 'The others are solved against it.'}
      {:else}
        {text}
      {/if}
      {#if !asks && !inView}<a href={href('solver')}>See the baselines.</a>{/if}
    </p>
    {#if asks}<BaseChoice names={survey.stations.map(({ name }) => name)} />{/if}
    {#if mayDismiss(problem)}<button class="small" onclick={() => dismiss(problem)}>Hide</button>{/if}
  </div>
{/each}
{#if !inView && survey.baselines.length > 0}
  {#await import('./FloatNotice.svelte') then { default: FloatNotice }}<FloatNotice {survey} />{/await}
{/if}

<style>
  p {
    flex: 1 1 18rem;
  }
</style>
