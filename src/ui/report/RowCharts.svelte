<script lang="ts">
  import type { Alarm } from '../../core/alarms/alarm';
  import { counted, spanText } from '../../core/basics/words';
  import type { Site } from '../../core/model/site';
  import type { ReportData } from '../../workers/monitor/report';
  import ReportBehaviour from '../behaviour/ReportBehaviour.svelte';
  import type { Entry } from './entries';
  import RowChart from './RowChart.svelte';

  interface Props {
    entries: Entry[];
    site: Site;
    data: ReportData;
    alarms: Alarm[];
    all: boolean;
  }

  const { entries, site, data, alarms, all }: Props = $props();

  const subjects = $derived(new Set(alarms.map(({ subject }) => subject)));
  const charted = $derived(
    entries.filter(
      ({ name, concern, summary }) =>
        all || concern === 'red' || concern === 'amber' || summary.lights.red > 0 || subjects.has(name),
    ),
  );
</script>

<section>
  <h2>Displacement over time</h2>
  <p class="hint">
    The blue line is the mean displacement over {spanText(data.bucketMs)}, or over one block where that is longer, and
    pale blue reaches from the lowest to the highest block in that time. Within the pale green band one block alone is
    unremarkable; a smaller shift that lasts can still be confirmed. Amber and red lines are the limits. An upright
    dashed line is a new reference, after which the teal line goes on from the first one. A grey field is maintenance.
    Each chart has its own scale.
  </p>
  <p class="hint">
    The strip below shows the worst light in that time, taller for worse, and a thin line where nothing was tested.
    Noise alone turns a block amber now and then, so scattered amber is no sign of movement.
  </p>
  {#if charted.length < entries.length}
    <p class="note">
      Not charted: {counted(entries.length - charted.length, 'point')} with no red or alarm in the period, and no amber at
      its end.
    </p>
  {/if}
  {#each charted as entry (entry.name)}<RowChart {entry} {site} period={data.period} />
    {#if entry.summary.behaviour}<ReportBehaviour account={entry.summary.behaviour} />{/if}{/each}
</section>
