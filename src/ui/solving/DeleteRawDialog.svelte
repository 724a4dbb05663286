<script lang="ts">
  import { DAY_MS, floorTo } from '../../core/basics/time';
  import { namesText } from '../../core/basics/words';
  import type { Survey } from '../../workers/solver/survey';
  import { siteClock } from '../../app/site/siteClock';
  import { deleteRawData } from '../../app/solving/rawData';
  import Dialog from '../parts/Dialog.svelte';
  import SelectField from '../parts/SelectField.svelte';

  const { stations, base, onclose }: { stations: Survey['stations']; base?: string; onclose: () => void } = $props();

  const KEPT_DAYS = [1, 7, 30, 90, 365];

  const names = $derived(stations.map(({ name }) => name));
  const options = $derived.by((): [number, string][] => {
    const startMs = Math.min(...stations.map(({ period }) => period.startMs));
    const endMs = Math.max(...stations.map(({ period }) => period.endMs));
    const cutsMs = KEPT_DAYS.map((days) => floorTo(endMs, DAY_MS) - (days - 1) * DAY_MS).filter((ms) => ms > startMs);
    return [[Infinity, 'All of it'], ...cutsMs.map((ms): [number, string] => [ms, `Before ${siteClock().stamp(ms)}`])];
  });
  let beforeMs = $state(Infinity);

  function proceed(): void {
    void deleteRawData(names, beforeMs);
    onclose();
  }
</script>

<Dialog
  title="Delete the raw data of {namesText(names, 3)}?"
  confirm="Delete"
  danger
  onconfirm={proceed}
  oncancel={onclose}
>
  <p>
    The measurements and recordings are deleted from this browser. The solved positions and their lights stay, but that
    time cannot be solved again{base !== undefined && names.includes(base) ? ' for any rover' : ''} until the files are added
    anew. Your own files are not touched.
  </p>
  {#if options.length > 1}
    <SelectField label="What to delete" value={beforeMs} {options} onchange={(ms) => (beforeMs = ms)} />
  {/if}
</Dialog>
