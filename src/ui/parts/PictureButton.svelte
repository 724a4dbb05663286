<script lang="ts">
  import { notices } from '../../app/page/notices.svelte';
  import { PICTURE_TYPES, readPicture, type Picture } from '../../app/site/pictures.svelte';

  /** `onpick` gets only a picture that can be shown. */
  const { label, onpick }: { label: string; onpick: (picture: Picture) => unknown } = $props();

  async function read({ currentTarget: input }: { currentTarget: HTMLInputElement }): Promise<void> {
    const file = input.files?.[0];
    if (file) await readPicture(file).then(onpick).catch(notices.fail);
    input.value = '';
  }
</script>

<label class="button small">
  {label}<input class="visually-hidden" type="file" accept={PICTURE_TYPES} onchange={read} />
</label>

<style>
  label {
    position: relative;
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
</style>
