<script lang="ts">
  import { tick } from 'svelte';
  import { courier } from '../../app/delivery/courier.svelte';
  import { destinations } from '../../app/delivery/destinations.svelte';
  import { draftOf, faultsOf, type Faults } from '../../app/delivery/draft';
  import { BEAT_MINUTES, NTFY_WAIT_MINUTES } from '../../app/delivery/heartbeat.svelte';
  import { saveDestinations } from '../../app/delivery/service';
  import { notices } from '../../app/page/notices.svelte';
  import { DESTINATION_KINDS, type DestinationKind } from '../../core/alarms/destination';
  import { MINUTE_MS } from '../../core/basics/time';
  import { spanText } from '../../core/basics/words';
  import SelectField from '../parts/SelectField.svelte';
  import DestinationFields from './DestinationFields.svelte';

  const REPEATS = [5, 15, 30, 60, 240, 1440].map(
    (minutes) => [minutes, `Every ${spanText(minutes * MINUTE_MS).replace(/^1 /, '')}`] as const,
  );
  const HOURS = Array.from({ length: 24 }, (_, hour) => [hour, `${String(hour).padStart(2, '0')}:00`] as const);

  let form: HTMLFormElement;
  let draft = $state(draftOf(destinations.value));
  let faults = $state<Faults>({});
  let saved = $state(false);

  const stored = $derived(JSON.stringify(draftOf(destinations.value)));
  const changed = $derived(JSON.stringify(draft) !== stored);
  const wantsDaily = $derived(DESTINATION_KINDS.some((kind) => draft[kind].address && draft[kind].gets.daily));

  // What another tab saves shows here too.
  $effect(() => void (draft = JSON.parse(stored)));

  export function show(field: string): void {
    form.querySelector<HTMLElement>(`[name="${field}"]`)?.focus();
  }

  async function save(): Promise<boolean> {
    faults = faultsOf(draft, location.protocol === 'https:');
    const [wrong] = Object.entries(faults).find(([, fault]) => fault) ?? [];
    saved = !wrong && (await saveDestinations($state.snapshot(draft)).then(() => true, notices.fail)) === true;
    if (saved) draft = draftOf(destinations.value);
    if (wrong) await tick().then(() => show(wrong));
    return saved;
  }

  async function test(kind: DestinationKind): Promise<{ passed: boolean; text: string } | undefined> {
    if (!(await save())) return undefined;
    const fault = await courier.test(kind);
    return {
      passed: !fault,
      text: fault ? `The test failed. ${fault}` : 'The test was accepted. Check that it has arrived.',
    };
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void save();
  }
</script>

<form class="card" aria-labelledby="destinations-title" bind:this={form} onsubmit={submit}>
  <div>
    <h2 id="destinations-title">Destinations</h2>
    <p class="hint">
      New alarms of all real sites in this browser go to the addresses that you give here, and nowhere else. They are in
      no site file, backup or export.
    </p>
  </div>
  {#each DESTINATION_KINDS as kind (kind)}
    <DestinationFields {kind} bind:draft={draft[kind]} fault={faults[kind]} ontest={() => test(kind)} />
  {/each}
  <div class="part">
    <label class="field">
      Heartbeat URL
      <input
        name="heartbeat"
        class="address"
        inputmode="url"
        autocomplete="off"
        spellcheck="false"
        placeholder="https://…"
        aria-invalid={faults.heartbeat !== undefined}
        bind:value={draft.heartbeatUrl}
      />
    </label>
    <p class="hint">
      Called every {BEAT_MINUTES.url} minutes while live data is being judged. A service such as Healthchecks tells you when
      the calls stop.
    </p>
    <label class="check">
      <input type="checkbox" bind:checked={draft.ntfyHeartbeat} />
      Let ntfy tell me {NTFY_WAIT_MINUTES} minutes after Stillpoint stops
    </label>
    {#if faults.heartbeat}<p class="note error" role="alert">Heartbeat: {faults.heartbeat} Nothing was saved.</p>{/if}
  </div>
  <div class="row fields">
    <SelectField
      label="Repeat until acknowledged"
      value={draft.repeatMinutes}
      options={[...REPEATS, [0, 'Never']]}
      onchange={(minutes) => (draft.repeatMinutes = minutes)}
    />
    {#if wantsDaily}
      <SelectField
        label="Summary at (this computer’s time)"
        value={draft.dailyHour}
        options={HOURS}
        onchange={(hour) => (draft.dailyHour = hour)}
      />
    {/if}
  </div>
  <div class="row">
    <button class="primary">Save destinations</button>
    <span role="status" class:tag={changed || saved} class:warning={changed}>
      {changed ? 'Not saved yet' : saved ? 'Saved' : ''}
    </span>
  </div>
</form>

<style>
  .part {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.4rem;
    padding-block: 0.6rem;
    border-block: 1px solid var(--grid);
  }
  .address {
    width: 100%;
  }
</style>
