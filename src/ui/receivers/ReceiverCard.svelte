<script lang="ts">
  import type { FixKind } from '../../formats/ubx/fix';
  import type { ConnectionState } from '../../receiver/connection';
  import type { Place } from '../../receiver/memory';
  import { fixed, whole } from '../../core/basics/words';
  import { app } from '../../app/site/app.svelte';
  import AssignForm from './AssignForm.svelte';
  import { rebaseAround } from '../../app/receivers/baseChange';
  import BasePanel from './BasePanel.svelte';
  import type { Card } from '../../app/receivers/cards';
  import type { Session } from '../../app/receivers/session.svelte';
  import SignalBars from './SignalBars.svelte';
  import SkyPlot from './SkyPlot.svelte';

  const { card, session, simulated = false }: { card: Card; session: Session; simulated?: boolean } = $props();
  const id = $props.id();

  const STATES: Record<ConnectionState, string> = {
    searching: 'Searching',
    settingUp: 'Setting up',
    connected: 'Connected',
    silent: 'No data',
    blocked: 'Port busy',
  };
  const FIXES: Record<FixKind, string> = {
    none: 'None',
    standalone: 'Stand-alone',
    differential: 'Differential',
    float: 'RTK float',
    fixed: 'RTK fixed',
    stationary: 'Known position',
  };

  let editing = $state(false);

  const { receiver, assignment, identity, fix, base, solution } = $derived(card);
  const otherSite = $derived(app.sites.find((site) => site.id === assignment?.siteId && site !== app.site));
  const description = $derived(
    [
      identity?.model?.name,
      identity?.model?.firmware,
      identity?.chipId && `chip ${identity.chipId}`,
      card.baud && `${card.baud} baud`,
    ].filter(Boolean),
  );
  const figures = $derived([
    ['Fix', fix ? FIXES[fix.kind] : '–'],
    ['Satellites used', fix?.satellites ?? '–'],
    ['Data rate', `${fixed(card.bytesPerSecond / 1000)} kB/s`],
    ['Damaged frames', whole(card.damagedFrames)],
    ...(solution ? [['Solution', solution.label]] : []),
    ...(solution?.fixedEpochs === undefined ? [] : [['Epochs fixed here', whole(solution.fixedEpochs)]]),
    ...(base ? [['Corrections relayed', whole(base.relayedFrames)]] : []),
    ...(base || card.onlyRaw
      ? []
      : [
          [
            'Age of corrections',
            card.correctionAgeSeconds === undefined ? 'None' : `${fixed(card.correctionAgeSeconds, 0)} s`,
          ],
          ['Positions stored', whole(card.storedEpochs)],
        ]),
    ...(card.readErrors > 0 ? [['Read errors', whole(card.readErrors)]] : []),
  ]);

  function acceptReference(place: Place): void {
    void rebaseAround(place, {
      timeMs: session.nowAt(place),
      cause: 'antenna',
      comment: `${place.station} is measured from another base.`,
    });
    session.network.acceptReference(receiver);
  }
</script>

<section class="card" aria-labelledby={id}>
  <div class="row">
    <h2 {id}>{assignment?.station ?? 'New receiver'}</h2>
    {#if assignment}<span class="muted">as {assignment.role}</span>{/if}
    {#if otherSite}<span class="muted">in {otherSite.name}</span>{/if}
    {#if simulated}<span class="tag warning">Simulated</span>{/if}
    <span class="tag state" class:error={card.state === 'silent' || card.state === 'blocked'}>
      {STATES[card.state]}
    </span>
    {#if card.recording}<span class="tag">Recording</span>{/if}
  </div>
  {#if card.state === 'searching'}
    <p class="hint">
      Trying each baud rate. If this takes more than 20 seconds, check the cable, the power and that this is the
      receiver’s port.
    </p>
  {:else if description.length > 0}
    <p class="hint">{description.join(' · ')}</p>
  {/if}
  {#if !simulated && card.assignable && (editing || !assignment)}<AssignForm
      {card}
      {session}
      onclose={() => (editing = false)}
    />{/if}
  {#each card.warnings as warning (warning)}<p class="note warning" role="status">{warning}</p>{/each}
  {#if solution?.advice}<p class="note" class:warning={!solution.passing} role="status">{solution.advice}</p>{/if}
  {#if assignment && card.hasNewReference}
    <div class="note error row spread">
      Its corrections now come from another base, so its positions are not used.
      <button class="small" onclick={() => acceptReference(assignment)}>Use that base, with a new reference</button>
    </div>
  {/if}
  {#if identity}
    <dl>
      {#each figures as [term, value] (term)}<div>
          <dt>{term}</dt>
          <dd>{value}</dd>
        </div>{/each}
    </dl>
  {/if}
  {#if card.satellites.length > 0}
    <figure>
      <div class="row"><SkyPlot satellites={card.satellites} /><SignalBars satellites={card.satellites} /></div>
      <figcaption class="hint">Satellites in blue are used in the fix.</figcaption>
    </figure>
  {/if}
  {#if assignment && base}<BasePanel
      {base}
      place={assignment}
      nearM={fix && fix.kind !== 'none' ? fix.ecefM : undefined}
      {session}
    />{/if}
  {#if !simulated}
    <div class="row">
      {#if assignment}
        <label class="check">
          <input
            type="checkbox"
            checked={assignment.recording}
            onchange={(event) => session.setRecording(receiver, event.currentTarget.checked)}
          />
          Record raw data
        </label>
        <button class="small" disabled={!card.assignable} onclick={() => (editing = true)}>Change station</button>
      {/if}
      <button class="small" onclick={() => session.disconnect(receiver)}>Disconnect</button>
    </div>
  {/if}
</section>

<style>
  h2 {
    overflow-wrap: anywhere;
  }
  .state {
    margin-left: auto;
  }
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(7.5rem, 1fr));
    gap: 0.4rem 0.5rem;
  }
  dt {
    font-size: 0.8rem;
    color: var(--muted);
  }
  dd {
    margin: 0;
    font-weight: 600;
  }
</style>
