<script lang="ts">
  import { href } from '../../app/page/href';
  import { hourly } from '../../app/receivers/hourly.svelte';
  import RinexFields from './RinexFields.svelte';
  import { DEFAULT_RINEX } from '../../app/receivers/downloadRecording';

  let options = $state.raw(DEFAULT_RINEX);
</script>

<section class="card" aria-labelledby="hourly-title">
  <h2 id="hourly-title">Hourly files</h2>
  <p class="hint">
    After each full hour, every recording receiver’s RINEX is written to a folder. The lights need none of this. It is
    for an archive, or for another solver such as Wa1 or RTKLIB, whose results come back with Watch a folder in the <a
      href={href('data')}
    >
      Data view
    </a>.
  </p>
  {#if hourly.target}
    <p>
      {hourly.problem ? 'Not writing' : 'Writing'} RINEX {hourly.target.options.version} to
      <strong>{hourly.target.folder.name}</strong>.
      {hourly.lastFile ? `Last file: ${hourly.lastFile}` : 'The next files come at the full hour.'}
    </p>
    {#if hourly.problem}<p class="note warning">{hourly.problem}</p>{/if}
    <div class="row">
      {#if hourly.problem && !hourly.access.lost}
        <button class="primary" onclick={() => hourly.access.regain()}>Allow and retry</button>
      {/if}
      <button onclick={() => hourly.stop()}>Stop writing</button>
    </div>
  {:else if 'showDirectoryPicker' in window}
    <div class="row fields">
      <RinexFields bind:options />
      <button onclick={() => hourly.choose(options)}>Choose a folder</button>
    </div>
  {:else}
    <p class="muted">This browser cannot write to a folder. Chrome and Edge can.</p>
  {/if}
</section>
