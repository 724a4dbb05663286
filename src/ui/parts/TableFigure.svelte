<script lang="ts">
  import DataTable from './DataTable.svelte';
  import Figure from './Figure.svelte';
  import { rowsOfTable, type Table } from './table';

  const { title, reading, table }: { title: string; reading: string; table: Table } = $props();
</script>

<Figure {title} {reading} picture={false} csv={() => rowsOfTable(table)}><DataTable {table} label={title} /></Figure>
