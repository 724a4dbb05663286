<script lang="ts" generics="Value extends string | number">
  interface Props {
    label: string;
    value: Value;
    options: readonly (readonly [value: Value, label: string])[];
    onchange: (value: Value) => void;
    /** For a table cell, whose column says what it is. */
    bare?: boolean;
    disabled?: boolean;
  }

  const { label, value, options, onchange, bare = false, disabled = false }: Props = $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id} class:visually-hidden={bare}>{label}</label>
  <select {id} {value} {disabled} onchange={(event) => onchange(options[event.currentTarget.selectedIndex][0])}>
    {#each options as [key, text] (key)}<option value={key}>{text}</option>{/each}
  </select>
</div>
