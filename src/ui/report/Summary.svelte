<script lang="ts">
  import { directionOf, isOpen, stands } from '../../core/alarms/alarm';
  import type { Clock } from '../../core/basics/clock';
  import { norm } from '../../core/basics/triple';
  import { counted, fixed, namesText, spanText, whole } from '../../core/basics/words';
  import { worstLight } from '../../core/model/light';
  import { Flag, hasFlag } from '../../core/model/verdict';
  import type { ReportData } from '../../workers/monitor/report';
  import { interruptions } from '../../app/importing/interruptions.svelte';
  import { dataAgeMs } from '../../app/site/shownLights';
  import type { Results } from '../../app/site/siteMonitor.svelte';
  import { unplacedIn } from '../../app/solving/unplaced';
  import LightBadge from '../parts/LightBadge.svelte';
  import { allClearText, headlinesOf, lastSeenText } from '../parts/rowWords';
  import type { Entry } from './entries';
  import type { ListedAlarms } from './listedAlarms';

  interface Props {
    results: Results;
    data: ReportData;
    entries: Entry[];
    alarms: ListedAlarms;
    clock: Clock;
  }

  const { results, data, entries, alarms, clock }: Props = $props();

  const MOST_NAMES = 12;

  const { overview } = $derived(results);
  const { commonShiftMm } = $derived(data.snapshot ?? results.latest);
  const missing = $derived(interruptions.of(results.plan.site.id));
  const unplaced = $derived(data.snapshot ? [] : unplacedIn(results));
  const light = $derived(
    worstLight([...entries.map(({ concern }) => concern), missing.length + unplaced.length > 0 ? 'grey' : 'green']),
  );
  const [headline, ...lesser] = $derived(
    headlinesOf(entries, 'Unconfirmed signs of movement at', MOST_NAMES, unplaced),
  );
  const namesOf = (which: (entry: Entry) => boolean): string[] => entries.filter(which).map(({ name }) => name);
  const redEarlier = $derived(namesOf(({ summary, concern }) => summary.lights.red > 0 && concern !== 'red'));
  const learning = $derived(namesOf(({ verdict }) => hasFlag(verdict, Flag.learning)));
  const standing = $derived([...alarms.listed.filter(stands), ...alarms.later]);
  const open = $derived(standing.filter(isOpen).length);
  const ageMs = $derived(data.snapshot ? undefined : dataAgeMs({ results }));
</script>

<section>
  <div class="state" data-light={light}>
    <span class="lamp"><LightBadge {light} word={false} /></span>
    <div>
      <h2>{headline ?? `${allClearText(entries)} at the end of the period`}</h2>
      <p>
        {#each lesser as sentence (sentence)}{`${sentence}. `}{/each}
        {#each entries.filter((entry) => entry.light !== entry.concern).slice(0, MOST_NAMES) as entry (entry.name)}
          <strong>{entry.name}: {`${lastSeenText(entry, clock)}. `}</strong>
        {/each}
        {#if redEarlier.length > 0}<strong>Red earlier in the period: {namesText(redEarlier)}.</strong>{/if}
        {alarms.count === 0 ? 'No alarm' : counted(alarms.count, 'alarm')} in the period.
        {#if standing.length > 0}
          <strong>
            Standing as this report is made: {counted(standing.length, 'alarm')}{open > 0
              ? `, ${whole(open)} not acknowledged`
              : ''}.
          </strong>
        {/if}
      </p>
    </div>
  </div>
  {#if data.period.endMs > overview.endMs || ageMs}
    <p class="note warning">
      The data ends at {clock.minute(overview.endMs)}{ageMs ? `, ${spanText(ageMs)} before this report was made` : ''}.
      Nothing is known about the time after it.
    </p>
  {/if}
  {#if missing.length > 0}
    <p class="note warning">An import was interrupted. Missing from this report: {namesText(missing)}.</p>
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
      The method was still learning the noise of {learning.length > entries.length / 2
        ? 'this site'
        : namesText(learning)}, so small movements there may have gone unnoticed.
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
