<script lang="ts">
  import { counted, formatBytes, whole } from '../../core/basics/words';
  import { sum } from '../../core/statistics/moments';
  import type { Survey } from '../../workers/solver/survey';
  import { activity } from '../../app/page/activity.svelte';
  import { siteClock } from '../../app/site/siteClock';
  import { solveAgain } from '../../app/solving/rawData';
  import Scroller from '../parts/Scroller.svelte';
  import DeleteRawDialog from './DeleteRawDialog.svelte';
  import MoveRawDialog from './MoveRawDialog.svelte';

  const { survey }: { survey: Survey } = $props();

  const { stations, base, orbitDays, antennaTypes } = $derived(survey);
  let deleting = $state.raw<Survey['stations']>();
  let moving = $state<string>();
</script>

<section class="card">
  <div>
    <h2>Raw data</h2>
    <p class="hint">
      {formatBytes(sum(stations.map(({ bytes }) => bytes)))} of measurements, with
      {orbitDays.length > 0 ? `orbits on ${counted(orbitDays.length, 'day')}` : 'no orbits'}{antennaTypes > 0
        ? ` and models of ${counted(antennaTypes, 'antenna type')}`
        : ''}. It is kept so that it can be solved again. The positions stay when it is deleted.
    </p>
  </div>
  {#if stations.length > 0}
    <Scroller label="Raw data by station" tall>
      <table>
        <thead>
          <tr>
            <th scope="col">Station</th>
            <th scope="col">First and last epoch ({siteClock().label})</th>
            <th scope="col" class="right">Epochs</th>
            <th scope="col" class="right">Size</th>
            <td></td>
          </tr>
        </thead>
        <tbody>
          {#each stations as station (station.name)}
            {@const { name, period, epochs, bytes } = station}
            <tr>
              <th scope="row" class="unbroken">
                {name}
                {#if name === base}<span class="tag">Base</span>{/if}
              </th>
              <td class="unbroken">{siteClock().period(period)}</td>
              <td class="number">{whole(epochs)}</td>
              <td class="number">{formatBytes(bytes)}</td>
              <td class="number">
                <button class="small" aria-label="Move the raw data of {name}" onclick={() => (moving = name)}>
                  Move
                </button>
                <button
                  class="small danger"
                  aria-label="Delete the raw data of {name}"
                  onclick={() => (deleting = [station])}
                >
                  Delete
                </button>
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scroller>
    <div class="row">
      {#if base !== undefined}<button disabled={activity.busy} onclick={solveAgain}>Solve again</button>{/if}
      <button class="danger" onclick={() => (deleting = stations)}>Delete raw data of all stations</button>
    </div>
  {/if}
</section>
{#if deleting}<DeleteRawDialog stations={deleting} {base} onclose={() => (deleting = undefined)} />{/if}
{#if moving !== undefined}<MoveRawDialog from={moving} onclose={() => (moving = undefined)} />{/if}
