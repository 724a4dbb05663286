<script lang="ts">
  import { spelledAs } from '../../core/model/joining';
  import { app } from '../../app/site/app.svelte';
  import { moveRawData } from '../../app/solving/rawData';
  import Dialog from '../parts/Dialog.svelte';

  const { from, onclose }: { from: string; onclose: () => void } = $props();
  const id = $props.id();

  const others = $derived(app.site?.stations.map(({ name }) => name).filter((name) => name !== from) ?? []);
  let typed = $state('');

  function proceed(): void {
    const to = spelledAs(others, typed.trim());
    if (to !== from) void moveRawData(from, to);
    onclose();
  }
</script>

<Dialog title="Give the raw data of {from} to another station" confirm="Move" onconfirm={proceed} oncancel={onclose}>
  <p>For files whose name gave the wrong station. What was solved from them goes, and is solved under the new name.</p>
  <label class="field">
    Station, known or new <input list={id} required pattern=".*\S.*" maxlength="100" bind:value={typed} />
  </label>
  <datalist {id}>
    {#each others as name (name)}<option value={name}></option>{/each}
  </datalist>
</Dialog>
