<script lang="ts">
  import type { Period } from '../../core/basics/time';
  import { COMPONENT_NAMES } from '../../core/basics/triple';
  import { counted } from '../../core/basics/words';
  import { lightOf } from '../../core/model/verdict';
  import type { OverviewRow } from '../../workers/monitor/overview';
  import type { Plan } from '../../workers/monitor/plan';
  import { ask } from '../../workers/monitor/pool';
  import LightBadge from '../parts/LightBadge.svelte';
  import { Query } from '../../app/page/query.svelte';
  import { siteClock } from '../../app/site/siteClock';
  import { redSinceMs } from './blocks';

  interface Props {
    plan: Plan;
    row: OverviewRow;
    block: Period;
    onstep: (forward: boolean) => void;
  }

  const { plan, row, block, onstep }: Props = $props();

  /** Longer texts do not fit three abreast. */
  const LONGEST_CELL = 18;

  const { startMs, endMs } = $derived(block);
  const clock = $derived(siteClock());
  const answer = new Query((signal) => {
    const question = [plan, row.name, startMs] as const;
    return ask((api) => api.explainBlock(...question), signal);
  });
</script>

<section class="card" aria-label="Why this colour">
  <div class="row spread">
    <h2>Why this colour</h2>
    <div class="row">
      <button
        class="small"
        aria-label="Previous block"
        disabled={startMs <= row.span.startMs}
        onclick={() => onstep(false)}
      >
        ‹
      </button>
      <button class="small" aria-label="Next block" disabled={endMs >= row.span.endMs} onclick={() => onstep(true)}>
        ›
      </button>
    </div>
  </div>
  {#if answer.error}<p class="note error">{answer.error}</p>{/if}
  {#if answer.value}
    {@const { verdict, explanation } = answer.value}
    {@const light = lightOf(verdict)}
    {@const long = explanation.rows.filter(({ values }) => values.some((value) => value.length > LONGEST_CELL))}
    <p class="lead">{explanation.lead}</p>
    <p>
      <LightBadge {light} {verdict} />
      {#if light === 'red'}from {clock.stamp(redSinceMs(row, verdict))}{/if}
    </p>
    <p class="hint">This block: {clock.period(verdict)} {clock.label}, {counted(verdict.epochs, 'epoch')}.</p>
    {#if explanation.rows.length + explanation.notes.length > 0}
      <details>
        <summary>The figures behind it</summary>
        {#if explanation.rows.length > 0}
          <table class="dense">
            <thead>
              <tr>
                <td></td>
                {#each COMPONENT_NAMES as component, c (c)}
                  <th scope="col" class="number">
                    <LightBadge light={verdict.lights[c]} word={false} /><br />{component}
                  </th>
                {/each}
              </tr>
            </thead>
            <tbody>
              {#each explanation.rows.filter((one) => !long.includes(one)) as { label, values } (label)}
                <tr>
                  <th scope="row">{label}</th>
                  {#each values as value, c (c)}<td class="right">{value.replace(/^-/, '−')}</td>{/each}
                </tr>
              {/each}
            </tbody>
          </table>
        {/if}
        {#each long as { label, values } (label)}
          <h3>{label}</h3>
          {#each values as value, c (c)}<p class="hint"><strong>{COMPONENT_NAMES[c]}:</strong> {value}</p>{/each}
        {/each}
        {#each explanation.notes as note, i (i)}<p class="hint">{note}</p>{/each}
      </details>
    {/if}
  {/if}
</section>

<style>
  .card {
    gap: 0.5rem;
  }
  .lead {
    font-size: 1.05rem;
  }
  details > :not(summary) {
    margin-top: 0.5rem;
  }
</style>
