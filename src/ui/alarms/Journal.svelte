<script lang="ts">
  import { Query } from '../../app/page/query.svelte';
  import { app } from '../../app/site/app.svelte';
  import { listJournal } from '../../app/site/logQueries';
  import { siteClock } from '../../app/site/siteClock';
  import Fold from './Fold.svelte';

  /** Only entries that hold this text are shown. */
  const { sought }: { sought: string } = $props();

  const PAGE = 10;
  /** A site file can change something for each of 200 stations. */
  const MOST_CHANGES = 8;

  let shown = $state(PAGE);
  const journal = new Query(() => app.site && listJournal(app.site.id));
  const entries = $derived(
    (journal.value ?? []).filter(({ changes, by, file }) =>
      [...changes, by, file].some((text) => text?.toLowerCase().includes(sought.trim().toLowerCase())),
    ),
  );
</script>

<Fold title="Changes of settings" count={entries.length} hint="By form or site file, the newest first." open>
  <ul>
    {#each entries.slice(0, shown) as { id, atMs, by, file, changes } (id)}
      <li>
        <span class="muted">{siteClock().minute(atMs)}{by ? `, ${by}` : ''}{file ? `, from ${file}` : ''}:</span>
        {changes.slice(0, MOST_CHANGES).join('; ')}
        {#if changes.length > MOST_CHANGES}
          <details>
            <summary>{changes.length - MOST_CHANGES} more</summary>
            {changes.slice(MOST_CHANGES).join('; ')}
          </details>
        {/if}
      </li>
    {/each}
  </ul>
  {#if shown < entries.length}<button class="small" onclick={() => (shown += PAGE)}>Show earlier changes</button>{/if}
</Fold>

<style>
  ul {
    padding: 0.3rem 0 0.3rem 1.2rem;
    font-size: 0.87rem;
    overflow-wrap: anywhere;
  }
</style>
