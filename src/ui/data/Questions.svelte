<script lang="ts">
  import { activity } from '../../app/page/activity.svelte';
  import { importer } from '../../app/importing/importer.svelte';
  import DoubtDialog from './DoubtDialog.svelte';
  import MappingDialog from './MappingDialog.svelte';

  const asked = $derived(importer.pending[0]);
</script>

{#snippet skipAll()}
  {#if importer.pending.length > 1}
    <button type="button" onclick={() => importer.skip(importer.pending)}>Skip all {importer.pending.length}</button>
  {/if}
{/snippet}

<!-- Questions wait for the batch to end, so that one answer can serve every file that asks the same. -->
{#if asked && !activity.busy}
  {#key asked}
    {@const { report } = asked}
    {@const shared = { name: report.name, actions: skipAll, onskip: () => importer.skip([asked]) }}
    {#if report.kind === 'question'}
      <MappingDialog
        {...shared}
        question={report.question}
        onanswer={(mapping) => importer.answer(asked, { mapping })}
      />
    {:else}
      <DoubtDialog {...shared} doubt={report.doubt} onanswer={(placement) => importer.answer(asked, { placement })} />
    {/if}
  {/key}
{/if}
