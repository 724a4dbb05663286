<script lang="ts">
  import LightBadge from '../parts/LightBadge.svelte';
  import type { SiteMonitor } from '../../app/site/siteMonitor.svelte';
  import { stateOf } from '../../app/site/siteState';

  const { monitor }: { monitor: SiteMonitor } = $props();

  const state = $derived(stateOf(monitor));
</script>

{#if state}<span><LightBadge light={state.light} word={!state.word} /> {state.word}</span>{/if}

<style>
  span {
    font-weight: 600;
    white-space: nowrap;
  }
</style>
