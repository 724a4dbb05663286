<script lang="ts">
  import { seriesColour } from '../parts/theme';

  const { names }: { names: string[] } = $props();
</script>

<div class="row">
  {#each names as name, i (i)}
    <span class="check key"><i class="swatch" style:border-color="var(--{seriesColour(i)})"></i>{name}</span>
  {/each}
</div>
