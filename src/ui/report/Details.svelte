<script lang="ts">
  import type { ReportDetails } from '../../core/model/presentation';
  import type { Site } from '../../core/model/site';
  import { notices } from '../../app/page/notices.svelte';
  import { app } from '../../app/site/app.svelte';
  import { pictures } from '../../app/site/pictures.svelte';
  import PictureButton from '../parts/PictureButton.svelte';
  import TextField from '../parts/TextField.svelte';

  interface Props {
    site: Site;
    hasLogo: boolean;
    /** Told at once, so that the click on "Print" that ends the typing prints what was typed. */
    ontype: (details: ReportDetails) => void;
  }

  const { site, hasLogo, ontype }: Props = $props();

  // Each on its own, so that saving one field does not put the stored text back into the one being typed in.
  const client = $derived(site.report?.client);
  const author = $derived(site.report?.author);
  const remarks = $derived(site.report?.remarks ?? '');

  function set(details: ReportDetails): Promise<boolean> {
    ontype(details);
    return app.editSite((edited) => void (edited.report = { ...edited.report, ...details }), site.id);
  }
</script>

<div class="row fields">
  <TextField label="Client" size={24} value={client} onchange={(value) => set({ client: value })} />
  <TextField label="Author" size={24} value={author} onchange={(value) => set({ author: value })} />
  <PictureButton
    label="{hasLogo ? 'Replace the' : 'Add a'} logo"
    onpick={(logo) => pictures.save(site.id, 'logo', logo)}
  />
  {#if hasLogo}
    <button class="small" onclick={() => pictures.save(site.id, 'logo').catch(notices.fail)}>Remove the logo</button>
  {/if}
</div>
<label class="field">
  Remarks
  <textarea rows="2" value={remarks} onchange={(event) => set({ remarks: event.currentTarget.value.trim() })}
  ></textarea>
</label>

<style>
  textarea {
    width: 100%;
    resize: vertical;
  }
</style>
