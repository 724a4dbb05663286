<script lang="ts">
  import { untrack } from 'svelte';
  import type { Assignment } from '../../receiver/memory';
  import { optionsOf } from '../parts/options';
  import SelectField from '../parts/SelectField.svelte';
  import { app } from '../../app/site/app.svelte';
  import { notices } from '../../app/page/notices.svelte';
  import type { Card } from '../../app/receivers/cards';
  import type { Session } from '../../app/receivers/session.svelte';

  const { card, session, onclose }: { card: Card; session: Session; onclose: () => void } = $props();
  const id = $props.id();

  const former = untrack(() => card.assignment);
  let station = $state(former?.station ?? '');
  let role = $state<Assignment['role']>(former?.role ?? 'rover');

  const site = $derived(app.sites.find((each) => each.id === (former?.siteId ?? app.site?.id) && !each.simulated));
  /** The stations that receivers of just this kind have had. */
  const alike = $derived(session.missing.filter(({ key }) => key === card.identity?.key));

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    // Making the first site redraws the view, and this form with it.
    const [owner, { receiver }] = [session, card];
    const choice = { station: station.trim(), role, recording: former?.recording ?? true };
    onclose();
    const target = site ?? (await app.ensureSite().catch(notices.fail));
    if (target) await owner.assign(receiver, { ...choice, siteId: target.id });
  }
</script>

<form class="note stack" onsubmit={submit}>
  {#if !former}
    <p>
      <strong>Which antenna is this receiver connected to?</strong> Nothing is recorded until you say.
      {#if !card.identity?.chipId}
        It has no chip id, so it cannot be told from others of its kind. If in doubt, cover the antenna and watch the
        signal bars fall.
      {/if}
    </p>
  {/if}
  {#if alike.length > 0 && !former}
    <div class="row">
      {#each alike as { siteId, station, role, recording } (`${siteId} ${station}`)}
        <button type="button" onclick={() => session.assign(card.receiver, { siteId, station, role, recording })}>
          It is {station}
        </button>
      {/each}
    </div>
  {/if}
  <div class="row fields">
    <label class="field">
      Station in {site?.name ?? 'a new site'}
      <input bind:value={station} list={id} required pattern=".*\S.*" maxlength="60" size="14" />
    </label>
    <datalist {id}>
      {#each site?.stations ?? [] as { name } (name)}<option value={name}></option>{/each}
    </datalist>
    <SelectField
      label="Role"
      value={role}
      options={optionsOf({ rover: 'Rover', base: 'Base' })}
      onchange={(value) => (role = value)}
    />
    <button class="primary">Assign</button>
    {#if former}<button type="button" onclick={onclose}>Cancel</button>{/if}
  </div>
</form>
