<script lang="ts">
  import { isExpected } from '../../core/alarms/reasons';
  import { norm, type Triple } from '../../core/basics/triple';
  import { fixed, signed } from '../../core/basics/words';
  import type { ShownRow } from '../../app/site/shownLights';
  import { siteClock } from '../../app/site/siteClock';
  import { ageText, judgedMm, lastSeenText, remarksOf, totalMm } from '../parts/rowWords';

  const { now }: { now: ShownRow } = $props();

  const { seen } = $derived(now);
  const figures = $derived<[string, Triple | undefined | false][]>([
    [`Displacement ${ageText(now) || 'now'}`, seen?.meanMm],
    ['Departure from the expected', seen && isExpected(seen) && judgedMm(seen)],
    ['Since the first reference', totalMm(now)],
  ]);
  const remarks = $derived([lastSeenText(now, siteClock()), ...remarksOf(now)].filter(Boolean));
</script>

<dl class="row">
  {#each figures as [label, vectorMm] (label)}
    {#if vectorMm}
      <div>
        <dt class="hint">{label}</dt>
        <dd>
          <strong>{fixed(norm(vectorMm))} mm</strong>
          <span class="hint">{vectorMm.map((mm, c) => `${'ENU'[c]}\u00a0${signed(mm)}`).join(', ')}</span>
        </dd>
      </div>
    {/if}
  {/each}
</dl>
{#if remarks.length > 0}
  <p class="note" class:error={now.concern === 'red'} class:warning={now.concern !== 'red' && now.light !== 'green'}>
    {remarks.join('. ')}.
  </p>
{/if}

<style>
  dl {
    column-gap: 2rem;
  }
  dd {
    margin: 0;
  }
  strong {
    font-size: 1.3rem;
  }
</style>
