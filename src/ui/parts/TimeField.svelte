<script lang="ts">
  import { formatIso, parseIso } from '../../core/basics/time';

  interface Props {
    label: string;
    /** GPS time in milliseconds. */
    value: number | undefined;
    onchange: (value: number) => void;
  }

  const { label, value, onchange }: Props = $props();

  // A text field shows 24-hour ISO time in every locale, which the browser's own date field does not.
  function read({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    const timeMs = parseIso(input.value);
    input.setCustomValidity(timeMs === undefined ? 'Write a GPS time such as 2014-04-01 13:30.' : '');
    if (timeMs === undefined) input.reportValidity();
    else onchange(timeMs);
  }
</script>

<label class="field">
  {label} (GPS time)
  <input
    size="17"
    placeholder="YYYY-MM-DD hh:mm"
    value={value === undefined ? '' : formatIso(value).slice(0, 19).replace('T', ' ').replace(/:00$/, '')}
    onchange={read}
    oninput={(event) => event.currentTarget.setCustomValidity('')}
  />
</label>
