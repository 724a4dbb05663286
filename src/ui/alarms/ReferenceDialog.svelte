<script lang="ts">
  import { fromVerdicts, stands } from '../../core/alarms/alarm';
  import { norm } from '../../core/basics/triple';
  import { counted, namesText, spanText } from '../../core/basics/words';
  import type { Rebase } from '../../core/model/site';
  import Dialog from '../parts/Dialog.svelte';
  import LightBadge from '../parts/LightBadge.svelte';
  import Scroller from '../parts/Scroller.svelte';
  import { Query } from '../../app/page/query.svelte';
  import { app } from '../../app/site/app.svelte';
  import { hiddenByReference } from '../../app/site/logQueries';
  import { siteClock } from '../../app/site/siteClock';
  import { lengthText } from './logWords';

  const { rebase, onconfirm, oncancel }: { rebase: Rebase; onconfirm: () => void; oncancel: () => void } = $props();

  const hidden = new Query(() => app.results && hiddenByReference(app.results.plan, rebase));
  const rows = $derived((hidden.value ?? []).toSorted((a, b) => norm(b.sizeMm) - norm(a.sizeMm)));
  const thin = $derived(rows.filter((row) => row.thin));
  const moving = $derived(rows.filter((row) => row.moving));
  const alarms = $derived(
    (app.monitor?.alarms ?? []).filter(
      (alarm) => stands(alarm) && fromVerdicts(alarm) && rows.some(({ name }) => name === alarm.subject),
    ),
  );
  const namesOf = (some: { name: string }[]): string => namesText(some.map(({ name }) => name));
  const waiting = $derived(hidden.loading && !hidden.value);
</script>

<Dialog
  title="Set a new reference for {namesText(rebase.stations, 3) || 'all stations'}?"
  confirm="Confirm new reference"
  danger
  onconfirm={() => waiting || onconfirm()}
  {oncancel}
>
  <p>
    From {siteClock().stamp(rebase.timeMs)} on, lights and limits count from the new position. The total since the first reference
    stays in view.
  </p>
  {#if rebase.stations.length === 0 && rows.length > 1}
    <p class="note warning">
      This is for all stations. It hides whatever any of them has moved, also where no light shows it yet.
    </p>
  {/if}
  {#if thin.length > 0}
    {@const dataMs = Math.min(...thin.map((row) => row.dataMs))}
    <p class="note warning">
      {dataMs > 0 ? `There is only ${spanText(dataMs)} of data` : 'There is no data yet'} from that time on for
      {namesOf(thin)}. Until there is more, the reference is rough, and further movement becomes part of it.
    </p>
  {/if}
  {#if moving.length > 0}
    <p class="note error">
      Still moving at that time: {namesOf(moving)}. A new reference hides a part of a movement that has not ended.
    </p>
  {/if}
  {#if hidden.error}
    <p class="note error" role="alert">What it will hide could not be worked out: {hidden.error}</p>
  {:else if waiting}
    <p class="muted">Working out what it will hide…</p>
  {:else if rows.length > 0}
    <div class="rows">
      <Scroller label="What it will hide">
        <table>
          <thead><tr><th scope="col">Point</th><th scope="col">It will hide</th></tr></thead>
          <tbody>
            {#each rows as { name, light, sizeMm } (name)}
              <tr>
                <th scope="row"><LightBadge {light} word={false} /> {name}</th>
                <td>{lengthText(sizeMm)}</td>
              </tr>
            {/each}
          </tbody>
        </table>
      </Scroller>
    </div>
    {#if alarms.length > 0}<p>It will end {counted(alarms.length, 'standing alarm')}.</p>{/if}
  {/if}
</Dialog>

<style>
  .rows > :global(*) {
    max-height: 14rem;
  }
</style>
