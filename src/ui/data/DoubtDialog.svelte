<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Doubt, Placement } from '../../app/importing/imports';
  import Dialog from '../parts/Dialog.svelte';

  interface Props {
    name: string;
    doubt: Doubt;
    actions: Snippet;
    onanswer: (placement: Placement) => void;
    onskip: () => void;
  }

  const { name, doubt, actions, onanswer, onskip }: Props = $props();

  let choice = $state<Placement['kind']>('station');
  let station = $derived(doubt.suggestedName);

  const answer = (): void =>
    onanswer(choice === 'join' ? { kind: 'join' } : { kind: 'station', ends: { from: null, to: station.trim() } });
</script>

<Dialog
  title="Does {name} belong to {doubt.station}?"
  confirm="Import"
  cancel="Skip this file"
  {actions}
  onconfirm={answer}
  oncancel={onskip}
>
  <p>{doubt.cause} Nothing of it has been stored yet.</p>
  <label class="check"><input type="radio" value="station" bind:group={choice} /> It is another station</label>
  <label class="field">
    Station name <input required pattern=".*\S.*" disabled={choice !== 'station'} bind:value={station} />
  </label>
  {#if doubt.canJoin}
    <label class="check">
      <input type="radio" value="join" bind:group={choice} /> It is {doubt.station}: show the distance as a displacement
    </label>
  {/if}
</Dialog>
