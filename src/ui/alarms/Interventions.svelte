<script lang="ts">
  import type { Intervention, Rebase, Site } from '../../core/model/site';
  import { HOUR_MS } from '../../core/basics/time';
  import { lightOf } from '../../core/model/verdict';
  import ConfirmButton from '../parts/ConfirmButton.svelte';
  import { optionsOf } from '../parts/options';
  import SelectField from '../parts/SelectField.svelte';
  import TimeField from '../parts/TimeField.svelte';
  import { notices } from '../../app/page/notices.svelte';
  import { app } from '../../app/site/app.svelte';
  import { siteClock } from '../../app/site/siteClock';
  import ReferenceDialog from './ReferenceDialog.svelte';

  const { site }: { site: Site } = $props();

  const KINDS = {
    movement: 'New reference: movement accepted',
    antenna: 'New reference: antenna changed',
    maintenance: 'Maintenance period',
  };

  let kind = $state<keyof typeof KINDS>('movement');
  let chosenScope = $state<number>();
  let chosenStartMs = $state<number>();
  let chosenEndMs = $state<number>();
  let comment = $state('');

  const points = $derived([...new Set(site.stations.flatMap(({ point }) => point || []))]);
  const scopes = $derived([
    { label: 'All stations', stations: [] as string[] },
    ...points.map((point) => ({
      label: `Point ${point}`,
      stations: site.stations.filter((station) => station.point === point).map(({ name }) => name),
    })),
    ...site.stations.map(({ name }) => ({ label: name, stations: [name] })),
  ]);
  // A new reference hides what it is set on, so the default is the one station that calls for it.
  const moved = $derived(app.results?.latest.rows.find(({ verdict }) => lightOf(verdict) === 'red')?.name);
  const scope = $derived(
    chosenScope ??
      Math.max(
        0,
        scopes.findIndex(({ label }) => label === moved),
      ),
  );
  const startMs = $derived(chosenStartMs ?? app.results?.latest.startMs);
  const endMs = $derived(chosenEndMs ?? (startMs && startMs + HOUR_MS));
  const whom = ({ stations, comment }: Intervention): string =>
    `${stations.join(', ') || 'all stations'}${comment ? `: ${comment}` : ''}`;
  const entries = $derived([
    ...site.rebases.map((rebase, index) => ({
      list: 'rebases' as const,
      index,
      text: `${KINDS[rebase.cause]}, from ${siteClock().minute(rebase.timeMs)}, ${whom(rebase)}`,
    })),
    ...site.maintenance.map((work, index) => ({
      list: 'maintenance' as const,
      index,
      text: `Maintenance from ${siteClock().period(work)}, ${whom(work)}`,
    })),
  ]);

  let asked = $state.raw<Rebase>();

  async function save(change: (site: Site) => unknown): Promise<void> {
    asked = undefined;
    if (await app.editSite(change)) comment = '';
  }

  const setReference = (rebase: Rebase): Promise<void> => save(({ rebases }) => rebases.push(rebase));

  function add(event: SubmitEvent): void {
    event.preventDefault();
    const common = { stations: scopes[scope].stations, comment: comment.trim() };
    if (startMs === undefined || endMs === undefined) notices.fail(new Error('Give the time from which it holds.'));
    else if (kind !== 'maintenance') asked = { ...common, timeMs: startMs, cause: kind };
    else if (endMs > startMs) void save(({ maintenance }) => maintenance.push({ ...common, startMs, endMs }));
    else notices.fail(new Error('A maintenance period must end after it starts.'));
  }
</script>

<section class="card">
  <div>
    <h2>New references and maintenance</h2>
    <p class="hint">
      A new reference is the median of the first day from its time on, or longer for a slow station, so set it where the
      movement has ended. You see what it will hide before it is set. Blocks under maintenance are grey, and nothing is
      learnt from them.
    </p>
  </div>
  {#each entries as { list, index, text } (`${list} ${index}`)}
    <div class="row spread entry">
      <p>{text}</p>
      <ConfirmButton
        small
        label="Remove"
        confirm="Remove entry"
        question="Remove this entry?"
        onconfirm={() => app.editSite((edited) => edited[list].splice(index, 1))}
      >
        The lights are worked out again without it.
      </ConfirmButton>
    </div>
  {/each}
  <form class="row fields" onsubmit={add}>
    <SelectField label="Kind" value={kind} options={optionsOf(KINDS)} onchange={(value) => (kind = value)} />
    <SelectField
      label="Applies to"
      value={scope}
      options={scopes.map(({ label }, i) => [i, label] as const)}
      onchange={(value) => (chosenScope = value)}
    />
    <TimeField label="From" value={startMs} onchange={(value) => (chosenStartMs = value)} />
    {#if kind === 'maintenance'}<TimeField label="To" value={endMs} onchange={(value) => (chosenEndMs = value)} />{/if}
    <label class="field">Note <input bind:value={comment} /></label>
    <button>{kind === 'maintenance' ? 'Mark as maintenance' : 'Set new reference'}</button>
  </form>
</section>

{#if asked}
  {@const rebase = asked}
  <ReferenceDialog {rebase} onconfirm={() => setReference(rebase)} oncancel={() => (asked = undefined)} />
{/if}

<style>
  .entry p {
    flex: 1;
    overflow-wrap: anywhere;
  }
</style>
