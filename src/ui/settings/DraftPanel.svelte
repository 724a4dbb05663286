<script lang="ts">
  import type { Alarm } from '../../core/alarms/alarm';
  import { counted } from '../../core/basics/words';
  import { activity } from '../../app/page/activity.svelte';
  import { Query } from '../../app/page/query.svelte';
  import { app } from '../../app/site/app.svelte';
  import { draft } from '../../app/site/draft.svelte';
  import { forecastFor } from '../../app/site/logQueries';

  const MOST_LINES = 4;

  const hasData = $derived(app.results !== undefined);
  const forecast = new Query((signal) =>
    draft.site && hasData && draft.exists && !draft.fault ? forecastFor(draft.site, signal) : undefined,
  );
  const linesOf = (alarms: Alarm[]): string[] =>
    alarms.map(({ subject, nowReason, reason }) => `${subject}: ${nowReason ?? reason}`);

  function countOf(alarms: Alarm[]): string {
    const warnings = alarms.filter(({ kind }) => kind === 'warning').length;
    const rest = alarms.length - warnings;
    return [rest > 0 && counted(rest, 'alarm'), warnings > 0 && counted(warnings, 'warning')]
      .filter(Boolean)
      .join(' and ');
  }
</script>

{#snippet list(lines: string[])}
  <ul>
    {#each lines.slice(0, MOST_LINES) as line, i (i)}<li>{line}</li>{/each}
  </ul>
  {#if lines.length > MOST_LINES}
    <details>
      <summary>{lines.length - MOST_LINES} more</summary>
      <ul>
        {#each lines.slice(MOST_LINES) as line, i (i)}<li>{line}</li>{/each}
      </ul>
    </details>
  {/if}
{/snippet}

{#if draft.exists}
  <section class="card draft" aria-label="Draft">
    <div class="row spread">
      <h2>Draft<span class="aside">, not in effect yet</span></h2>
      <div class="row">
        <button onclick={() => draft.discard()}>Discard</button>
        <button class="primary" disabled={draft.fault !== undefined || activity.busy} onclick={() => draft.apply()}>
          Apply
        </button>
      </div>
    </div>
    <!-- A region that scrolls must take the keyboard's focus. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="columns body" role="group" aria-label="What the draft does" tabindex="0">
      <div aria-live="polite">
        {#if draft.fault}
          <p class="note error" role="alert">{draft.fault} Lower the warning limit, or raise the alarm limit.</p>
        {:else if forecast.error}
          <p class="note error" role="alert">What it would raise could not be worked out: {forecast.error}</p>
        {:else if forecast.loading}
          <p class="muted">Working out what it would raise…</p>
        {:else if forecast.value}
          {@const { raised, ended, past, open } = forecast.value}
          <p><strong>It would raise {countOf(raised) || 'no alarm'}.</strong> Open in all: {open}.</p>
          {@render list(linesOf(raised))}
          {#if ended.length > 0}
            <p><strong>It would withdraw or end {countOf(ended)}.</strong></p>
            {@render list(linesOf(ended))}
          {/if}
          {#if past > 0}<p class="muted">
              It finds {counted(past, 'episode')} in the past, which ask for nothing.
            </p>{/if}
        {:else}
          <p class="muted">There is no data to try it on yet.</p>
        {/if}
      </div>
      <div>
        <p><strong>{counted(draft.changes.length, 'change')}</strong></p>
        {@render list(draft.changes)}
      </div>
    </div>
  </section>
{/if}

<style>
  .draft {
    position: sticky;
    z-index: 5;
    bottom: 0.5rem;
    gap: 0.5rem;
    border: 2px solid var(--accent);
    box-shadow: 0 4px 18px rgb(0 0 0 / 20%);
  }
  /* So that the field which takes the focus is not under the panel. */
  :global(html:has(section[aria-label='Draft'])) {
    scroll-padding-bottom: 40vh;
  }
  .body {
    gap: 0.5rem 1rem;
    max-height: 24vh;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  @media (max-width: 600px) {
    .aside {
      display: none;
    }
  }
  ul,
  summary {
    padding-left: 1.2rem;
    font-size: 0.87rem;
  }
</style>
