<script lang="ts">
  import type { DestinationDraft } from '../../app/delivery/draft';
  import { DESTINATION_NAMES, SUBJECTS, type DestinationKind, type Subject } from '../../core/alarms/destination';

  interface Props {
    kind: DestinationKind;
    draft: DestinationDraft;
    fault?: string;
    /** Saves the form first. Gives what to tell the user, unless the form has a fault. */
    ontest: () => Promise<{ passed: boolean; text: string } | undefined>;
  }

  let { kind, draft = $bindable(), fault, ontest }: Props = $props();

  const WORDS: Record<DestinationKind, { label: string; example: string; hint: string }> = {
    ntfy: {
      label: 'ntfy topic URL',
      example: 'https://server/topic',
      hint: 'For a phone: subscribe to the same topic in the ntfy app. Whoever knows its name can read it, so make it long.',
    },
    webhook: { label: 'Webhook URL', example: 'https://…', hint: 'Gets each message as a JSON POST.' },
    mqtt: {
      label: 'MQTT broker URL',
      example: 'wss://broker:port/path',
      hint: 'Over WebSocket. It also gets each station’s latest block, retained.',
    },
  };
  const SUBJECT_WORDS: Record<Subject, string> = {
    alarms: 'Alarms',
    returns: 'Returns to normal',
    warnings: 'Warnings',
    daily: 'Daily summary',
  };

  const id = $props.id();
  const { label, example, hint } = $derived(WORDS[kind]);
  const name = $derived(DESTINATION_NAMES[kind]);

  let testing = $state(false);
  let outcome = $state<Awaited<ReturnType<typeof ontest>>>();

  async function test(): Promise<void> {
    [testing, outcome] = [true, undefined];
    outcome = await ontest().finally(() => (testing = false));
  }
</script>

<div class="destination" oninput={() => (outcome = undefined)}>
  <label class="field">
    {label}
    <input
      name={kind}
      class="address"
      inputmode="url"
      autocomplete="off"
      spellcheck="false"
      placeholder={example}
      aria-invalid={fault !== undefined}
      aria-describedby={id}
      bind:value={draft.address}
    />
  </label>
  <p {id} class="hint">{hint}</p>
  {#if fault}<p class="note error" role="alert">{name}: {fault} Nothing was saved.</p>{/if}
  {#if draft.address.trim()}
    <div class="row fields">
      {#if kind === 'mqtt'}
        <label class="field">Topic <input size="10" autocomplete="off" bind:value={draft.topic} /></label>
        <label class="field">User, if any <input size="10" autocomplete="off" bind:value={draft.user} /></label>
      {/if}
      <label class="field">
        {kind === 'mqtt' ? 'Password' : 'Token, if any'}
        <input type="password" size="12" autocomplete="new-password" bind:value={draft.token} />
      </label>
      <button type="button" disabled={testing} onclick={test}>Test {kind === 'webhook' ? kind : name}</button>
    </div>
    <div class="row" role="group" aria-label="What {name} gets">
      {#each SUBJECTS as subject (subject)}
        <label class="check">
          <input type="checkbox" bind:checked={draft.gets[subject]} />
          {SUBJECT_WORDS[subject]}
        </label>
      {/each}
    </div>
    {#if outcome}<p class="note" class:error={!outcome.passed} role="status">{outcome.text}</p>{/if}
  {/if}
</div>

<style>
  .destination {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.4rem;
    padding-top: 0.6rem;
    border-top: 1px solid var(--grid);
  }
  .address {
    width: 100%;
  }
</style>
