<script lang="ts">
  import { fixed } from '../../core/basics/words';
  import Scroller from './Scroller.svelte';
  import type { Table } from './table';

  const { table, label }: { table: Table; label: string } = $props();

  /** In letters. A longer row heading may wrap, so that it does not push the numbers out of view. */
  const LONGEST_UNBROKEN = 40;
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
              <th scope="row" class={String(cell).length > LONGEST_UNBROKEN ? 'long' : 'unbroken'}>
                {typeof cell === 'number' ? fixed(cell, digits ?? 0) : cell}
              </th>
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
  .long {
    min-width: 14em;
  }
</style>
