<script lang="ts">
  import type { RinexOptions, Selection } from '../../workers/recordingExport';
  import { app } from '../state/app.svelte';
  import { DEFAULT_RINEX, downloadRecording } from './worker';

  /** By default it exports everything that the site has recorded, as version 2.11. */
  const { selection = {}, options = DEFAULT_RINEX }: { selection?: Omit<Selection, 'siteId'>; options?: RinexOptions } =
    $props();
</script>

<button
  class="primary"
  disabled={!app.site}
  onclick={() => app.site && downloadRecording({ ...selection, siteId: app.site.id }, { ...options })}
>
  Export RINEX
</button>
