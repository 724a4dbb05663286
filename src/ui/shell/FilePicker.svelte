<script lang="ts">
  import { importer } from '../../app/importing/importer.svelte';

  const { label, id, folder = false }: { label: string; id?: string; folder?: boolean } = $props();

  function add({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    void importer.addFiles(
      Array.from(input.files ?? [], (file) => ({ name: file.webkitRelativePath || file.name, file })),
    );
    // Or picking the same file again would go unnoticed.
    input.value = '';
  }
</script>

<label class="button" class:primary={!folder}>
  {label}
  <input {id} type="file" multiple webkitdirectory={folder} onchange={add} />
</label>

<style>
  label {
    position: relative;
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    opacity: 0;
    font-size: 0;
    cursor: pointer;
  }
</style>
