<script lang="ts">
  import type { RinexOptions, Selection } from '../../workers/recording/exports';
  import { app } from '../../app/site/app.svelte';
  import { DEFAULT_RINEX, downloadRecording } from '../../app/receivers/downloadRecording';

  interface Props {
    /** By default it exports everything that the site has recorded, as version 2.11. */
    selection?: Omit<Selection, 'siteId'>;
    options?: RinexOptions;
    plain?: boolean;
  }

  const { selection = {}, options = DEFAULT_RINEX, plain = false }: Props = $props();
</script>

<button
  class:primary={!plain}
  disabled={!app.site}
  onclick={() => app.site && downloadRecording({ ...selection, siteId: app.site.id }, { ...options })}
>
  Export RINEX
</button>
