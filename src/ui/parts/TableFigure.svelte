<script lang="ts">
  import DataTable from './DataTable.svelte';
  import Figure from './Figure.svelte';
  import { rowsOfTable, type Table } from './table';

  const { title, reading, table }: { title: string; reading: string; table: Table } = $props();
</script>

<Figure {title} {reading} picture={false} csv={() => rowsOfTable(table)}>
  <div><DataTable {table} label={title} /></div>
</Figure>

<style>
  div :global(td) {
    white-space: nowrap;
  }
</style>
