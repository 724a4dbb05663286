<script lang="ts">
  import { DAY_MS, floorTo, gpsNow, type Period } from '../../core/basics/time';
  import TimeField from '../parts/TimeField.svelte';
  import { app } from '../../app/site/app.svelte';
  import { draft } from '../../app/site/draft.svelte';

  const { reference }: { reference: Period | null } = $props();

  const choose = (period: Period | null): Promise<boolean> =>
    draft.edit(({ settings }) => {
      if (period && period.endMs <= period.startMs) throw new Error('The reference period must end after it starts.');
      settings.reference = period;
    });

  /** Moving the start past the end takes the end along. */
  const startAt = (startMs: number, endMs = 0): Promise<boolean> =>
    choose({ startMs, endMs: endMs > startMs ? endMs : startMs + DAY_MS });
</script>

<section class="card">
  <div>
    <h2>Reference period</h2>
    <p class="hint">
      Displacements count from each station’s median position over this period. Choose one in which nothing moved; whole
      days average multipath out. By default a slow station takes its first ten solutions, where those last longer than
      a day.
    </p>
  </div>
  <label class="check">
    <input type="radio" name="reference" checked={!reference} onchange={() => choose(null)} /> Each station’s first 24 hours
  </label>
  <label class="check">
    <input
      type="radio"
      name="reference"
      checked={reference !== null}
      onchange={() => startAt(app.overview?.startMs ?? floorTo(gpsNow(), DAY_MS))}
    /> A chosen period
  </label>
  {#if reference}
    <div class="row fields">
      <TimeField
        label="Reference start"
        value={reference.startMs}
        onchange={(startMs) => startAt(startMs, reference.endMs)}
      />
      <TimeField label="Reference end" value={reference.endMs} onchange={(endMs) => choose({ ...reference, endMs })} />
    </div>
  {/if}
</section>
