<script lang="ts">
  import { counted } from '../../core/basics/words';
  import { sound } from '../../app/delivery/sound.svelte';
  import { interruptions } from '../../app/importing/interruptions.svelte';
  import { notices } from '../../app/page/notices.svelte';
  import { app } from '../../app/site/app.svelte';
  import { foldersInUse } from '../../app/storage/folderAccess.svelte';
</script>

<!-- What has stopped, in every view, for as long as it is so. -->
{#each app.sites as site (site.id)}
  {@const missing = interruptions.of(site.id)}
  {#if missing.length > 0}
    <div class="note warning row" role="status">
      <div class="text">
        <strong>An import{site === app.site ? '' : ` into ${site.name}`} was interrupted.</strong>
        {counted(missing.length, 'file is', 'files are')} missing, so the lights do not show everything. Add the files again;
        those that were stored change nothing.
        <!-- svelte-ignore a11y_no_noninteractive_tabindex (a list that scrolls must be reachable by keyboard) -->
        <p class="names" role="group" aria-label="Missing files" tabindex="0">{missing.join(', ')}</p>
      </div>
      <button class="small" onclick={() => interruptions.dismiss(site.id)}>Dismiss</button>
    </div>
  {/if}
{/each}
{#each foldersInUse().filter(({ lost }) => lost) as access (access)}
  <div class="note warning row" role="status">
    <p class="text">{access.problem} Choose “Allow on every visit” to keep this from happening again.</p>
    <button class="small" onclick={() => access.regain().catch(notices.fail)}>{access.use.button}</button>
  </div>
{/each}
{#if !sound.unlocked && sound.on && app.live.active}
  <div class="note warning row" role="status">
    <p class="text">Alarms are mute: the browser plays no sound until someone has clicked on this page.</p>
    <button class="small" onclick={() => sound.play()}>Unlock the sound</button>
  </div>
{/if}

<style>
  .text {
    flex: 1 1 14rem;
  }
  .names {
    max-height: 4.5rem;
    margin-top: 0.25rem;
    overflow: auto;
    font-size: 0.87rem;
  }
</style>
