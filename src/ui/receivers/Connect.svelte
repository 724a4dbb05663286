<script lang="ts">
  import { hardware, type Obstacle, type Refusal } from '../../app/receivers/hardware.svelte';

  const HELP: Record<Obstacle | Refusal, [title: string, advice: string]> = {
    browser: [
      'This browser cannot reach serial ports.',
      'Use Chrome or Edge on a desktop computer. Logs and the simulated receivers work here too.',
    ],
    insecure: [
      'This page is not secure, so the browser hides its serial ports.',
      'Open it through https://, or as http://localhost on the computer that the receivers are plugged into.',
    ],
    otherTab: ['Another tab has the receivers.', 'Use that tab, or close it and this one takes over.'],
    nothingChosen: [
      'No port was chosen.',
      'If the receiver was not listed, try Other serial port: many boards use another maker’s USB bridge. Check too that the cable carries data and not only power.',
    ],
    forbidden: [
      'This page has no permission to use serial ports.',
      'Allow Serial ports in the site settings, behind the icon beside the address. A managed browser may need its administrator, and an embedded page must be opened in a tab of its own.',
    ],
  };

  const { session } = $derived(hardware);
  const reason = $derived(hardware.obstacle ?? hardware.refusal);
  const hasUnassigned = $derived(session?.cards.some(({ assignment }) => !assignment));
</script>

<div class="row spread">
  <h1>Receivers</h1>
  <div class="row">
    <button class="primary" disabled={!session} onclick={() => hardware.choosePort(false)}>Connect a receiver</button>
    <button disabled={!session} onclick={() => hardware.choosePort(true)}>Other serial port</button>
  </div>
</div>
{#if reason}
  <p class="note warning" role="status"><strong>{HELP[reason][0]}</strong> {HELP[reason][1]}</p>
{/if}
{#if !session?.cards.length && !session?.missing.length}
  <p class="muted">
    Plug in a u-blox LEA-6T, M8T, M8P, F9P or X20 for each antenna, and give the one on stable ground the role Base. The
    lights then run live, and the raw data is recorded. Settings go to the receiver’s RAM only. This has not yet been
    tried with a physical receiver.
  </p>
{/if}
{#each session?.missing ?? [] as assignment (`${assignment.siteId} ${assignment.station}`)}
  <div class="note row spread" class:warning={!assignment.paused}>
    <span>
      <strong>{assignment.station}</strong>
      {#if assignment.paused}is disconnected.
      {:else if hasUnassigned}has no receiver yet. It may be the new one below.
      {:else}is not connected. Plug its receiver in. If it does not come back by itself, the browser needs a click on
        Connect a receiver.
      {/if}
    </span>
    <button class="small" onclick={() => session?.forget(assignment)}>Forget {assignment.station}</button>
  </div>
{/each}
