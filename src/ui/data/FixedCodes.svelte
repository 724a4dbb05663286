<script lang="ts">
  import type { Mapping } from '../../formats/positions/mapping';
  import { fixedTest } from '../../formats/positions/table/fixedCodes';

  interface Props {
    mapping: Mapping;
    /** For each column, its different cells. */
    codes: string[][];
    onchange: (fixedCodes: string[]) => void;
  }

  const { mapping, codes, onchange }: Props = $props();

  const role = $derived(mapping.columns.includes('nmeaQuality') ? 'nmeaQuality' : 'quality');
  const seen = $derived([...new Set(mapping.columns.flatMap((other, c) => (other === role ? (codes[c] ?? []) : [])))]);
  const isFixed = $derived(fixedTest(role, mapping.fixedCodes));
  const fixed = $derived(mapping.fixedCodes ?? seen.filter(isFixed));

  const toggle = (code: string): void =>
    onchange(isFixed(code) ? fixed.filter((other) => !fixedTest(role, [code])(other)) : [...fixed, code]);
  const type = (text: string): void =>
    onchange(
      text
        .split(/\s*,\s*/)
        .map((code) => code.trim())
        .filter(Boolean),
    );
</script>

{#if mapping.columns.includes(role)}
  <fieldset>
    <legend>Which codes mean fixed?</legend>
    <div class="row">
      {#each seen as code (code)}
        <label class="check">
          <input type="checkbox" checked={isFixed(code)} onchange={() => toggle(code)} />
          {code}
        </label>
      {/each}
      <label class="field">
        Fixed codes, parted by commas
        <input value={fixed.join(', ')} onchange={(event) => type(event.currentTarget.value)} />
      </label>
    </div>
    <p class="hint">Epochs with any other code are stored and left out.</p>
  </fieldset>
{/if}
