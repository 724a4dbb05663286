<script lang="ts">
  import { Query } from '../../app/page/query.svelte';
  import { exportPositions, hasPositions } from '../../app/solving/exportPositions';

  const solved = new Query(hasPositions);
</script>

{#if solved.value}<button onclick={exportPositions}>Export positions</button>{/if}
