<script lang="ts">
  import { compareNames } from '../../core/model/site';
  import type { Card } from '../../app/receivers/cards';
  import ReceiverCard from './ReceiverCard.svelte';
  import type { Session } from '../../app/receivers/session.svelte';

  const { session, simulated = false }: { session: Session; simulated?: boolean } = $props();

  /** New receivers first, then the base. */
  const rank = ({ assignment }: Card): string => (assignment ? assignment.role + assignment.station : '');
  const cards = $derived(session.cards.toSorted((a, b) => compareNames(rank(a), rank(b))));

  function resume(): void {
    session.network.recorder.resume();
    session.refresh();
  }
</script>

{#if session.recordingFailure}
  <div class="note error row spread" role="alert">
    <span>
      <strong>Recording has stopped.</strong>
      {session.recordingFailure} Free some space, or export and delete older recordings below.
    </span>
    <button onclick={resume}>Resume recording</button>
  </div>
{/if}
{#if cards.length > 0}
  <div class="cards">
    {#each cards as card (card.receiver)}<ReceiverCard {card} {session} {simulated} />{/each}
  </div>
{/if}

<style>
  .cards {
    display: grid;
    gap: 1rem;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 26.5rem), 1fr));
  }
</style>
