<script lang="ts">
  import { chooseBase } from '../../app/solving/chooseBase';
  import { namedOptions } from '../parts/options';
  import SelectField from '../parts/SelectField.svelte';

  const { names }: { names: string[] } = $props();

  const MOST_BUTTONS = 12;

  let choosing = $state(false);
  let picked = $state<string>();

  async function choose(name: string): Promise<void> {
    choosing = true;
    await chooseBase(name);
    choosing = false;
  }
</script>

<div class="row" role="group" aria-label="Choose the base">
  {#if names.length <= MOST_BUTTONS}
    {#each names as name (name)}
      <button class="primary" aria-label="{name} is the base" disabled={choosing} onclick={() => choose(name)}>
        {name}
      </button>
    {/each}
  {:else}
    {@const name = picked ?? names[0]}
    <SelectField bare label="Base" value={name} options={namedOptions(names)} onchange={(other) => (picked = other)} />
    <button class="primary" disabled={choosing} onclick={() => choose(name)}>Use as the base</button>
  {/if}
</div>
