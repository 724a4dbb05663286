<script lang="ts">
  import { courier } from '../../app/delivery/courier.svelte';
  import { notices } from '../../app/page/notices.svelte';
  import { app } from '../../app/site/app.svelte';
  import { DESTINATION_NAMES } from '../../core/alarms/destination';
  import { lineOf, type Message } from '../../core/alarms/message';
  import { clockOf } from '../../core/basics/clock';
  import { counted } from '../../core/basics/words';

  const PAGE = 10;

  let most = $state(PAGE);

  const clock = $derived(clockOf(app.site));
  const isWaiting = ({ status }: Message): boolean => status === 'waiting';
  const messages = $derived(
    courier.messages
      .filter(({ siteId }) => siteId === '' || siteId === app.site?.id)
      .sort((a, b) => Number(isWaiting(b)) - Number(isWaiting(a)) || b.createdMs - a.createdMs),
  );

  function fateOf({ status, deliveredMs, summaryId, failures, note = '', dueMs }: Message): string {
    if (deliveredMs !== undefined)
      return `Delivered${summaryId ? ' in a summary' : ''} at ${clock.second(deliveredMs)}`;
    if (status === 'dropped') return `Not sent. ${note}`;
    return failures > 0
      ? `Waiting after ${counted(failures, 'attempt')}, next at ${clock.second(dueMs)}. ${note}`
      : 'Waiting';
  }
</script>

{#if messages.length > 0}
  <section class="card" aria-labelledby="delivery-log-title">
    <div class="row spread">
      <h2 id="delivery-log-title">Delivery log</h2>
      {#if messages.some(isWaiting)}
        <button class="small" onclick={() => courier.retryNow().catch(notices.fail)}>Send now</button>
      {/if}
    </div>
    <ul>
      {#each messages.slice(0, most) as message (message.id)}
        <li>
          <p>{lineOf(message.content)}</p>
          <p class="hint">
            <span class="tag" class:warning={message.status !== 'delivered'}>
              {DESTINATION_NAMES[message.destination]}
            </span>
            {fateOf(message)}
          </p>
        </li>
      {/each}
    </ul>
    <div class="row spread">
      <p class="hint">Delivered means that the server confirmed it. Times: {clock.label}.</p>
      {#if messages.length > most}<button class="small" onclick={() => (most *= 5)}>Show older messages</button>{/if}
    </div>
  </section>
{/if}

<style>
  ul {
    padding: 0;
    list-style: none;
  }
  li {
    padding-block: 0.4rem;
    border-top: 1px solid var(--grid);
    overflow-wrap: anywhere;
  }
</style>
