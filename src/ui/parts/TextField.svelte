<script lang="ts">
  interface Props {
    label: string;
    value: string | null | undefined;
    /** Gets the trimmed text. If it resolves to false, the field goes back to `value`. */
    onchange: (value: string) => Promise<boolean>;
    size?: number;
    placeholder?: string;
    /** For a table cell, whose column says what it is. */
    bare?: boolean;
  }

  const { label, value, onchange, size = 12, placeholder, bare = false }: Props = $props();

  async function read({ currentTarget: input }: { currentTarget: HTMLInputElement }): Promise<void> {
    if (!(await onchange(input.value.trim()))) input.value = value ?? '';
  }
</script>

<label class="field">
  <span class:visually-hidden={bare}>{label}</span>
  <input {value} {size} {placeholder} onchange={read} />
</label>
