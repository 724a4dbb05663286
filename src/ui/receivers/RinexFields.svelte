<script lang="ts">
  import type { RinexOptions } from '../../workers/recording/exports';
  import SelectField from '../parts/SelectField.svelte';

  let { options = $bindable() }: { options: RinexOptions } = $props();

  const VERSIONS = [
    ['2.11', '2.11 (Wa1)'],
    ['3.04', '3.04 (all signals)'],
  ] as const;
  const INTERVALS = [0, 5, 15, 30].map((seconds) => [seconds, seconds ? `${seconds} s` : 'Every epoch'] as const);
</script>

<SelectField
  label="RINEX version"
  value={options.version}
  options={VERSIONS}
  onchange={(version) => (options = { ...options, version })}
/>
<SelectField
  label="Interval"
  value={options.intervalSeconds}
  options={INTERVALS}
  onchange={(intervalSeconds) => (options = { ...options, intervalSeconds })}
/>
