<script lang="ts">
  interface Props {
    label: string;
    value: number | null | undefined;
    /** Called only with a valid value. */
    onchange: (value: number) => void;
    /** Lets the field be emptied. */
    onclear?: () => void;
    min?: number;
    max?: number;
    step?: number;
    /** For a table cell, whose column says what it is. */
    bare?: boolean;
    disabled?: boolean;
  }

  const { label, value, onchange, onclear, min, max, step, bare = false, disabled = false }: Props = $props();

  function read({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    if (!input.reportValidity()) return;
    if (input.value === '') onclear?.();
    else onchange(input.valueAsNumber);
  }
</script>

<label class="field">
  <span class:visually-hidden={bare}>{label}</span>
  <input type="number" {value} {min} {max} step={step ?? 'any'} {disabled} required={!onclear} onchange={read} />
</label>
