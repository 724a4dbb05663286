<script lang="ts">
  import { formatMinute, type Period } from '../../core/basics/time';
  import { COMPONENT_NAMES } from '../../core/basics/triple';
  import { lightOf } from '../../core/model/verdict';
  import type { Plan } from '../../workers/monitor/plan';
  import { ask } from '../../workers/monitor/pool';
  import { counted } from '../../core/basics/words';
  import LightBadge from '../parts/LightBadge.svelte';
  import { Query } from '../../app/page/query.svelte';

  interface Props {
    plan: Plan;
    name: string;
    startMs: number;
    blockMs: number;
    span: Period;
    onpick: (timeMs: number) => void;
  }

  const { plan, name, startMs, blockMs, span, onpick }: Props = $props();

  /** Longer texts do not fit three abreast. */
  const LONGEST_CELL = 18;

  const block = new Query((signal) => {
    const question = [plan, name, startMs] as const;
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
        disabled={startMs <= span.startMs}
        onclick={() => onpick(startMs - blockMs)}
      >
        ‹
      </button>
      <button
        class="small"
        aria-label="Next block"
        disabled={startMs + blockMs >= span.endMs}
        onclick={() => onpick(startMs + blockMs)}
      >
        ›
      </button>
    </div>
  </div>
  {#if block.error}<p class="note error">{block.error}</p>{/if}
  {#if block.value}
    {@const { verdict, explanation } = block.value}
    {@const long = explanation.rows.filter(({ values }) => values.some((value) => value.length > LONGEST_CELL))}
    <p>
      <LightBadge light={lightOf(verdict)} /> from {formatMinute(verdict.startMs)} GPS time, {counted(
        verdict.epochs,
        'epoch',
      )}
    </p>
    {#if explanation.rows.length > 0}
      <table>
        <thead>
          <tr>
            <td></td>
            {#each COMPONENT_NAMES as component, c (c)}<th scope="col" class="number">
                <LightBadge light={verdict.lights[c]} word={false} /><br />{component}
              </th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each explanation.rows.filter((row) => !long.includes(row)) as { label, values } (label)}
            <tr>
              <th scope="row">{label}</th>
              {#each values as value, c (c)}<td>{value.replace(/^-/, '−')}</td>{/each}
            </tr>
          {/each}
        </tbody>
      </table>
    {/if}
    {#each long as { label, values } (label)}
      <h3>{label}</h3>
      {#each values as value, c (c)}<p class="hint"><strong>{COMPONENT_NAMES[c]}:</strong> {value}</p>{/each}
    {/each}
    {#each explanation.notes as note (note)}<p class="hint">{note}</p>{/each}
  {/if}
</section>

<style>
  .card {
    gap: 0.5rem;
  }
  table {
    font-size: 0.87rem;
  }
  th,
  td {
    padding: 0.2rem 0.3rem;
  }
  td {
    text-align: right;
  }
  tbody th {
    font-weight: 400;
  }
</style>
