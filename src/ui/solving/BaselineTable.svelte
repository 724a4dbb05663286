<script lang="ts">
  import { norm } from '../../core/basics/triple';
  import { fixed, whole } from '../../core/basics/words';
  import type { SolvedBaseline } from '../../workers/solver/problems';
  import { href } from '../../app/page/href';
  import Scroller from '../parts/Scroller.svelte';
  import { CAUSES, isPoor, mainCause, nameOf, percentText, statusesOf } from './words';

  const { baselines }: { baselines: SolvedBaseline[] } = $props();

  const listed = $derived(baselines.toSorted((a, b) => Number(isPoor(b)) - Number(isPoor(a))));
</script>

<section class="card">
  <div>
    <h2>Baselines</h2>
    <p class="hint">
      Only fixed epochs are good to millimetres, and only they count for the lights. Open a baseline for its satellites,
      its float stretches and its multipath map.
    </p>
  </div>
  <Scroller label="Solved baselines" tall>
    <table>
      <thead>
        <tr>
          <th scope="col">Baseline</th>
          <th scope="col" class="right">Fixed</th>
          <th scope="col">Main cause of float</th>
          <th scope="col" class="right">Epochs</th>
          <th scope="col" class="right">Length (m)</th>
        </tr>
      </thead>
      <tbody>
        {#each listed as baseline (JSON.stringify([baseline.from, baseline.to]))}
          {@const { epochs, enuM, link } = baseline}
          {@const cause = mainCause(statusesOf(baseline))}
          <tr>
            <th scope="row" class="unbroken">
              <a href={href('solver', { baseline: nameOf(baseline) })}>{nameOf(baseline)}</a>
              {#if link}<span class="tag">Link</span>{/if}
            </th>
            <td class="number">
              <span class={{ 'tag warning': isPoor(baseline) }}>
                {epochs > 0 ? percentText(baseline.fixed / epochs) : 'None'}
              </span>
            </td>
            <td>{cause ? CAUSES[cause].label : epochs > 0 ? '–' : 'No common time'}</td>
            <td class="number">{whole(epochs)}</td>
            <td class="number">{fixed(enuM && norm(enuM), 2)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Scroller>
</section>
