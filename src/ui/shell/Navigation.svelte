<script lang="ts">
  import { href } from '../../app/page/href';
  import { app } from '../../app/site/app.svelte';
  import { GROUPS, VIEWS } from './views';

  const { current }: { current: string } = $props();

  const openAlarms = $derived(app.monitor?.openAlarms.length ?? 0);
  let nav: HTMLElement;

  $effect(() => {
    const link = current ? nav.querySelector<HTMLElement>('[aria-current]') : null;
    // On a phone the row scrolls, and the daily work stays in view where it can.
    const inView = !link || link.offsetLeft + link.offsetWidth <= nav.clientWidth;
    nav.scrollLeft = inView ? 0 : link.offsetLeft + link.offsetWidth / 2 - nav.clientWidth * 0.6;
  });
</script>

<nav aria-label="Views" bind:this={nav}>
  {#each Object.entries(GROUPS) as [group, title] (group)}
    <div class={group} role="group" aria-label={title}>
      {#if group === 'setup' || group === 'studies'}<span class="title" aria-hidden="true">{title}</span>{/if}
      {#each VIEWS.filter((view) => view.group === group) as { id, label } (id)}
        <a href={href(id)} aria-current={id === current ? 'page' : undefined}>
          {label}{#if id === 'alarms' && openAlarms > 0}<span class="count">{openAlarms}</span>{/if}
        </a>
      {/each}
    </div>
  {/each}
</nav>

<style>
  nav {
    position: relative;
    display: flex;
    gap: 0.9rem;
    margin: 0.25rem -0.65rem 0;
    overflow-x: auto;
    white-space: nowrap;
    scrollbar-width: thin;
    /* A phone hides the scroll bar, so a shade marks the side that has more. The cover scrolls along and hides it at the end. */
    background:
      linear-gradient(var(--surface) 0 0) right / 2rem 100% no-repeat local,
      linear-gradient(to left, color-mix(in srgb, var(--text) 25%, transparent), transparent) right / 1.2rem 100%
        no-repeat;
  }
  div {
    display: flex;
    align-items: baseline;
    align-self: end;
    font-size: 0.9rem;
  }
  .daily {
    margin-right: auto;
    font-size: 1.05rem;
    font-weight: 600;
  }
  .title {
    padding-right: 0.15rem;
    font-size: 0.7rem;
    letter-spacing: 0.06em;
    text-transform: uppercase;
    color: var(--muted);
  }
  a {
    padding: 0.5rem 0.65rem;
    color: var(--text);
    text-decoration: none;
    border-bottom: 3px solid transparent;
    outline-offset: -2px;
  }
  a:hover {
    border-color: var(--line);
  }
  a[aria-current] {
    border-color: var(--accent);
  }
  .count {
    margin-left: 0.35rem;
    padding: 0 0.4rem;
    font-size: 0.8rem;
    font-weight: 700;
    color: var(--surface);
    background: var(--red);
    border-radius: 1rem;
  }
  @media (max-width: 960px) {
    nav {
      gap: 0.5rem;
    }
    .daily {
      font-size: 1rem;
    }
    a {
      padding-inline: 0.5rem;
    }
  }
</style>
