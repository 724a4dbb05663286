<script lang="ts">
  import { checks, lookAgain, type Check } from '../../app/delivery/readiness';
  import { notices } from '../../app/page/notices.svelte';

  const LOOK_MS = 3000;

  const { show }: { show: Parameters<typeof checks>[0] } = $props();

  let round = $state(0);

  const list = $derived((void round, checks(show)));
  const open = $derived(list.filter(({ ready }) => !ready).length);

  const look = (): Promise<unknown> => lookAgain().then(() => round++, notices.fail);

  async function mend(check: Check): Promise<void> {
    await Promise.resolve(check.mend?.run()).catch(notices.fail);
    await look();
  }

  $effect(() => {
    const timer = setInterval(look, LOOK_MS);
    queueMicrotask(look);
    return () => clearInterval(timer);
  });
</script>

<section class="card" aria-labelledby="readiness-title">
  <div class="row spread">
    <h2 id="readiness-title">Ready to be left alone?</h2>
    <span class="tag" class:warning={open > 0}>{open > 0 ? `Not yet: ${open} of ${list.length} to do` : 'Yes'}</span>
  </div>
  <ul>
    {#each list as check (check.title)}
      <li>
        <span class="mark" class:ready={check.ready} role="img" aria-label={check.ready ? 'Ready' : 'To do'}>
          {check.ready ? '✓' : '!'}
        </span>
        <div class="row spread">
          <p><strong>{check.title}</strong> <span class="hint">{check.text}</span></p>
          {#if check.mend}<button class="small" onclick={() => mend(check)}>{check.mend.label}</button>{/if}
        </div>
      </li>
    {/each}
  </ul>
  <p class="hint">A page cannot check the rest: switch off the computer’s sleep, and start Stillpoint at login.</p>
</section>

<style>
  ul {
    padding: 0;
    list-style: none;
  }
  li {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0.6rem;
    padding-block: 0.45rem;
    border-top: 1px solid var(--grid);
  }
  p {
    flex: 1 1 14rem;
    overflow-wrap: anywhere;
  }
  section > p {
    flex: none;
  }
  li .hint {
    display: block;
  }
  .mark {
    width: 1.5rem;
    height: 1.5rem;
    text-align: center;
    font-weight: 700;
    background: var(--amber-soft);
    border-radius: 4px;
  }
  .ready {
    background: var(--accent-soft);
    border-radius: 50%;
  }
</style>
