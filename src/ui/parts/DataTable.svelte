<script lang="ts">
  import { fixed } from './format';
  import Scroller from './Scroller.svelte';
  import type { Table } from './table';

  const { table, label }: { table: Table; label: string } = $props();
</script>

<Scroller {label} tall>
  <table>
    <thead>
      <tr>
        {#each table.columns as column, i (i)}<th scope="col" class:right={column.digits !== undefined}>
            {column.label}
          </th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows as row, r (r)}
        <tr>
          {#each row as cell, i (i)}
            {@const { digits } = table.columns[i]}
            {#if i === 0}
              <th scope="row">{typeof cell === 'number' ? fixed(cell, digits ?? 0) : cell}</th>
            {:else}
              <td class:number={digits !== undefined}>
                {typeof cell === 'number' ? fixed(cell, digits ?? 0) : (cell ?? '–')}
              </td>
            {/if}
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</Scroller>

<style>
  .right {
    text-align: right;
  }
  tbody th {
    font-weight: 500;
    white-space: nowrap;
  }
</style>
