<script lang="ts">
  import { isOpen, type Alarm } from '../../core/alarms/alarm';
  import { counted, namesText } from '../../core/basics/words';
  import Dialog from '../parts/Dialog.svelte';
  import { app } from '../../app/site/app.svelte';
  import { operator } from '../../app/site/operator.svelte';

  const { alarms, onclose }: { alarms: Alarm[]; onclose: () => void } = $props();

  let comment = $state('');
  const [first] = $derived(alarms);
  const what = $derived(alarms.length > 1 ? counted(alarms.length, 'alarm') : `the alarm of ${first.subject}`);

  function save(): void {
    void app.acknowledge(alarms, comment.trim());
    onclose();
  }
</script>

<Dialog
  title="{isOpen(first) ? 'Acknowledge' : 'Add a note to'} {what}"
  confirm="Save comment"
  onconfirm={save}
  oncancel={onclose}
>
  <p>
    {alarms.length > 1
      ? namesText([...new Set(alarms.map(({ subject }) => subject))])
      : (first.nowReason ?? first.reason)}
  </p>
  <label class="field">
    Comment: what was found or done <input required pattern=".*\S.*" size="60" bind:value={comment} />
  </label>
  <label class="field">Your name <input autocomplete="name" maxlength="60" bind:value={operator.name} /></label>
  {#if isOpen(first) && first.sizeMm}
    <p class="hint">
      The light stays red for as long as the point is displaced, and the alarm asks again if it grows. To accept a
      movement, set a new reference.
    </p>
  {/if}
</Dialog>
