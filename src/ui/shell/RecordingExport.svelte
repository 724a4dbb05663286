<script lang="ts">
  import { activity } from '../../app/page/activity.svelte';
  import { app } from '../../app/site/app.svelte';
  import { Query } from '../../app/page/query.svelte';

  const recorded = new Query(() => (void activity.busy, app.site && app.hasRecordings(app.site.id)));
</script>

{#if recorded.value}
  {#await import('../receivers/ExportRinex.svelte') then { default: ExportRinex }}<ExportRinex plain />{/await}
{/if}
