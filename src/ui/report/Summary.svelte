<script lang="ts">
  import { directionOf, type Alarm } from '../../core/alarms/alarm';
  import { worstLight, type Light } from '../../core/model/light';
  import { formatMinute } from '../../core/basics/time';
  import { norm } from '../../core/basics/triple';
  import { Flag, hasFlag } from '../../core/model/verdict';
  import type { Overview } from '../../workers/monitor/overview';
  import type { ReportData } from '../../workers/monitor/report';
  import { counted, fixed, whole } from '../../core/basics/words';
  import LightBadge from '../parts/LightBadge.svelte';
  import { namesText, periodText } from './words';

  interface Props {
    data: ReportData;
    overview: Overview;
    /** By row, at the end of the period. */
    lights: Map<string, Light>;
    alarms: Alarm[];
  }

  const { data, overview, lights, alarms }: Props = $props();

  const PHRASES = [
    ['red', 'Movement at'],
    ['amber', 'Unconfirmed signs of movement at'],
    ['grey', 'No data from'],
  ] as const;

  const light = $derived(worstLight([...lights.values()]));
  const sentences = $derived(
    PHRASES.flatMap(([of, phrase]) => {
      const names = [...lights.keys()].filter((name) => lights.get(name) === of);
      return names.length > 0 ? [`${phrase} ${namesText(names)}`] : [];
    }),
  );
  const redEarlier = $derived(
    data.rows.filter((row) => row.lights.red > 0 && lights.get(row.name) !== 'red').map(({ name }) => name),
  );
  const open = $derived(alarms.filter(({ acknowledged }) => !acknowledged).length);
  const { startMs, rows, commonShiftMm } = $derived(data.snapshot);
  const learning = $derived(rows.filter(({ verdict }) => hasFlag(verdict, Flag.learning)).map(({ name }) => name));
</script>

<section>
  <div class="state" data-light={light}>
    <span class="lamp"><LightBadge {light} word={false} /></span>
    <div>
      <h2>{sentences[0] ?? 'No movement found at the end of the period'}</h2>
      <p>
        {#each sentences.slice(1) as sentence (sentence)}{sentence}.&#32;{/each}
        {#if redEarlier.length > 0}<strong>Red earlier in the period: {namesText(redEarlier)}.</strong>{/if}
        {alarms.length === 0 ? 'No alarm' : counted(alarms.length, 'alarm')} in the period{open > 0
          ? `, ${whole(open)} not acknowledged`
          : ''}. The plan and the table show the block from {periodText({
          startMs,
          endMs: startMs + overview.blockMs,
        })}.
      </p>
    </div>
  </div>
  {#if data.outlastsData}
    <p class="note warning">
      The data ends at {formatMinute(overview.endMs)}. Nothing is known about the time after it.
    </p>
  {/if}
  {#if !overview.complete}
    <p class="note warning">Some blocks had not been worked out when this report was made. They count as gaps.</p>
  {/if}
  {#if commonShiftMm}
    <p class="note warning">
      All points have moved alike, {fixed(norm(commonShiftMm))} mm {directionOf(commonShiftMm)}, so it may be the
      reference station that has moved.
    </p>
  {/if}
  {#if learning.length > 0}
    <p class="note">
      The method was still learning the noise of {learning.length === rows.length ? 'this site' : namesText(learning)},
      so small movements there may have gone unnoticed.
    </p>
  {/if}
</section>

<style>
  .state {
    display: flex;
    align-items: center;
    gap: 1em;
    padding: 0.7em 1em;
    background: var(--light-soft);
    border: 2px solid var(--light);
    border-radius: var(--radius);
  }
  .lamp {
    display: flex;
    font-size: 2.2em;
  }
</style>
