<script lang="ts">
  import { siteClock } from '../../app/site/siteClock';

  interface Props {
    label: string;
    /** GPS time in milliseconds. It is shown and typed on the site's clock. */
    value: number | undefined;
    onchange: (value: number) => void;
  }

  const { label, value, onchange }: Props = $props();

  // A text field shows 24-hour ISO time in every locale, which the browser's own date field does not.
  function read({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    const timeMs = siteClock().parse(input.value);
    input.setCustomValidity(timeMs === undefined ? 'Write a time such as 2014-04-01 13:30.' : '');
    if (timeMs === undefined) input.reportValidity();
    else onchange(timeMs);
  }
</script>

<label class="field">
  {label} ({siteClock().label})
  <input
    size="17"
    placeholder="YYYY-MM-DD hh:mm"
    value={value === undefined ? '' : siteClock().field(value)}
    onchange={read}
    oninput={(event) => event.currentTarget.setCustomValidity('')}
  />
</label>
