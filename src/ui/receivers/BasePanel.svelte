<script lang="ts">
  import { geographicFromEcef } from '../../core/basics/geodesy';
  import { distance, type Triple } from '../../core/basics/triple';
  import type { Place } from '../../receiver/memory';
  import type { BaseSetting } from '../../receiver/setup';
  import { fixed, whole } from '../../core/basics/words';
  import { rebaseAround } from '../../app/receivers/baseChange';
  import BaseDialog from './BaseDialog.svelte';
  import type { Card } from '../../app/receivers/cards';
  import type { Session } from '../../app/receivers/session.svelte';

  interface Props {
    base: NonNullable<Card['base']>;
    place: Place;
    nearM: Triple | undefined;
    session: Session;
  }

  const { base, place, nearM, session }: Props = $props();

  let changing = $state(false);

  function change({ positionM, surveySeconds, surveyAccuracyM }: BaseSetting, antennaMoved = false): void {
    changing = false;
    const comment = `The antenna of the base ${place.station} was moved or replaced.`;
    if (antennaMoved) void rebaseAround(place, { timeMs: session.nowAt(place), cause: 'antenna', comment });
    session.network.setBase(place, { positionM, surveySeconds, surveyAccuracyM });
    session.refresh();
  }
</script>

<div class="row spread">
  {#if base.positionM}
    {@const [latitudeDeg, longitudeDeg, heightM] = geographicFromEcef(base.positionM)}
    <p>Kept position: {fixed(latitudeDeg, 8)}°, {fixed(longitudeDeg, 8)}°, {fixed(heightM, 3)} m</p>
  {:else if base.survey}
    <p>
      Surveying: {whole(base.survey.seconds)} of {whole(base.surveySeconds)} s, ±{fixed(base.survey.accuracyM)} m (needs ±{base.surveyAccuracyM}
      m). Corrections start when it ends.
    </p>
  {:else}
    <p>Waiting for the base to announce its position.</p>
  {/if}
  <button class="small" onclick={() => (changing = true)}>Change position</button>
</div>
{#if base.positionM && base.strayPositionM}
  <div class="note error row spread">
    It announces a position {fixed(distance(base.positionM, base.strayPositionM), 3)} m from the kept one, so its corrections
    are held back.
    <button class="small" onclick={() => change(base)}>Send the kept position again</button>
    <button class="small" onclick={() => change({ ...base, positionM: base.strayPositionM })}>
      Keep the new position
    </button>
  </div>
{/if}
{#if changing}<BaseDialog {base} {nearM} onconfirm={change} oncancel={() => (changing = false)} />{/if}
