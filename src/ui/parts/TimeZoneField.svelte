<script lang="ts">
  import SelectField from './SelectField.svelte';

  /** Undefined is GPS time. */
  const { value, onchange }: { value: string | undefined; onchange: (zone: string | undefined) => void } = $props();

  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const zones = $derived([...new Set([own, 'UTC', value ?? own, ...Intl.supportedValuesOf('timeZone')])]);
</script>

<SelectField
  label="Show times in"
  value={value ?? ''}
  options={[['', 'GPS time'], ...zones.map((zone) => [zone, zone === own ? `${zone} (this computer)` : zone] as const)]}
  onchange={(zone) => onchange(zone || undefined)}
/>
