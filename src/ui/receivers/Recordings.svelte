<script lang="ts">
  import { spanOf, MINUTE_MS } from '../../core/basics/time';
  import { siteClock } from '../../app/site/siteClock';
  import { deleteRecordings, listRecordings } from '../../app/receivers/recordings';
  import { room } from '../../app/storage/room.svelte';
  import ConfirmButton from '../parts/ConfirmButton.svelte';
  import { formatBytes } from '../../core/basics/words';
  import { namedOptions } from '../parts/options';
  import Scroller from '../parts/Scroller.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import TimeField from '../parts/TimeField.svelte';
  import { activity } from '../../app/page/activity.svelte';
  import { app } from '../../app/site/app.svelte';
  import { notices } from '../../app/page/notices.svelte';
  import { Query } from '../../app/page/query.svelte';
  import BaseChoice from '../solving/BaseChoice.svelte';
  import ExportRinex from './ExportRinex.svelte';
  import Retention from './Retention.svelte';
  import RinexFields from './RinexFields.svelte';
  import { space } from '../../app/receivers/space.svelte';
  import { DEFAULT_RINEX, downloadRecording } from '../../app/receivers/downloadRecording';

  const REFRESH_MS = 3000;

  let round = $state(0);
  let station = $state('');
  let startMs = $state<number>();
  let endMs = $state<number>();
  let options = $state.raw(DEFAULT_RINEX);

  const query = new Query(() => {
    // Recordings grow by themselves, and an import or a deletion changes them at once.
    void [round, activity.busy];
    room.measure().catch(notices.fail);
    return app.site && listRecordings(app.site.id);
  });
  const recordings = $derived(query.value ?? []);
  const chosen = $derived(recordings.filter((recording) => station === '' || recording.station === station));
  const span = $derived(spanOf(chosen));
  const selection = $derived({ station: station || undefined, startMs, endMs });

  $effect(() => {
    const timer = setInterval(() => round++, REFRESH_MS);
    return () => clearInterval(timer);
  });

  async function deleteChosen(siteId: string): Promise<void> {
    const [names, beforeMs] = [chosen.map((recording) => recording.station), endMs ?? span?.endMs ?? 0];
    await deleteRecordings(siteId, names, beforeMs);
    wholeRecord();
    station = '';
  }

  function wholeRecord(): void {
    startMs = endMs = undefined;
  }
</script>

<section class="card" aria-labelledby="recordings-title">
  <h2 id="recordings-title">Recordings</h2>
  {#if query.error}<p class="note error" role="alert">{query.error}</p>{/if}
  {#if app.site && span}
    {@const siteId = app.site.id}
    <Scroller label="Recorded periods">
      <table>
        <thead>
          <tr><th>Station</th><th>First epoch ({siteClock().label})</th><th>Last epoch ({siteClock().label})</th></tr>
        </thead>
        <tbody>
          {#each recordings as recording (recording.station)}
            <tr>
              <th scope="row">{recording.station}</th><td>{siteClock().minute(recording.startMs)}</td><td>
                {siteClock().minute(recording.endMs)}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scroller>
    {#if !app.site.solver && recordings.length > 1}
      <details>
        <summary>Solve these recordings here</summary>
        <p class="hint">
          Choose the base, and all that is recorded is solved against it, from now on too. Where a station has positions
          of its own, those still win.
        </p>
        <BaseChoice names={recordings.map((recording) => recording.station)} />
      </details>
    {/if}
    <div class="row fields">
      <SelectField
        label="Stations"
        value={station}
        options={[['', 'All'], ...namedOptions(recordings.map((recording) => recording.station))]}
        onchange={(name) => (station = name)}
      />
      <TimeField label="From" value={startMs} onchange={(timeMs) => (startMs = timeMs)} />
      <TimeField label="To" value={endMs} onchange={(timeMs) => (endMs = timeMs)} />
      {#if startMs !== undefined || endMs !== undefined}<button onclick={wholeRecord}>Whole record</button>{/if}
      <RinexFields bind:options />
    </div>
    <div class="row">
      <ExportRinex {selection} {options} />
      <button onclick={() => downloadRecording({ ...selection, siteId })}>Export UBX</button>
      <ConfirmButton
        label={endMs === undefined ? 'Delete recordings' : 'Delete older recordings'}
        disabled={startMs !== undefined}
        question="Delete raw data?"
        onconfirm={() => deleteChosen(siteId)}
      >
        All raw data of {chosen.map((recording) => recording.station).join(', ')} from {siteClock().minute(
          span.startMs,
        )} until
        {siteClock().minute(endMs ?? span.endMs + MINUTE_MS)} ({siteClock().label}) is deleted for good. Positions,
        lights and alarms stay.
      </ConfirmButton>
    </div>
    <p class="hint">
      With no times, the whole recording is exported. Deleting always begins at the first epoch, so leave From empty.
      Marker, antenna type and height come from the station’s settings.
    </p>
  {:else}
    <p class="muted">
      Nothing has been recorded for this site. Connect a receiver, or give a <code>.ubx</code> log to Add files.
    </p>
  {/if}
  {#if app.site}<Retention siteId={app.site.id} />{/if}
  {#if room.estimate}
    <p class="hint">
      <strong>{formatBytes(room.estimate.usedBytes)} used</strong> by all sites.
      {#if space.bytesPerDay > 0}
        Recording takes {formatBytes(space.bytesPerDay)} a day, or
        <strong>{formatBytes(30 * space.bytesPerDay)} in 30 days</strong>.
      {/if}
      {#if room.estimate.freeBytes === undefined}
        The browser does not say how much is free, so check that the disk has the room.
      {:else}
        The browser offers {formatBytes(room.estimate.freeBytes)} more.
      {/if}
      {#if !room.estimate.persisted}The browser has not promised to keep this data when the disk runs low; installing
        the app usually makes it do so.{/if}
    </p>
  {/if}
</section>
