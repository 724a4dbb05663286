<script lang="ts">
  import { deleteInfluences, listedInfluences } from '../../app/behaviour/influences';
  import { activity } from '../../app/page/activity.svelte';
  import { href } from '../../app/page/href';
  import { Query } from '../../app/page/query.svelte';
  import { app } from '../../app/site/app.svelte';
  import { siteClock } from '../../app/site/siteClock';
  import { counted, whole } from '../../core/basics/words';
  import { influencesNamedBy } from '../../core/model/expectation';
  import ConfirmButton from '../parts/ConfirmButton.svelte';
  import Scroller from '../parts/Scroller.svelte';
  import { reading } from './words';

  const { site } = $derived(app);
  const listed = new Query(() => {
    // Influences may come before any positions, when there are no results to change.
    void [app.results, activity.busy];
    return site && listedInfluences(site.id);
  });
  const used = $derived(
    site ? influencesNamedBy([site.settings.expect, ...site.stations.map(({ expect }) => expect)]) : [],
  );
</script>

{#if site && listed.value?.length}
  <section class="card">
    <div>
      <h2>Influences</h2>
      <p class="hint">
        Measured causes of movement. One counts once it is ticked under
        <a href={href('settings')}>Expected behaviour</a>.
      </p>
    </div>
    <Scroller label="Influences" tall>
      <table>
        <thead>
          <tr>
            {#each ['Influence', 'File', `Readings from and to (${siteClock().label})`] as heading (heading)}
              <th scope="col">{heading}</th>
            {/each}
            {#each ['Readings', 'Lowest', 'Highest'] as heading (heading)}
              <th scope="col" class="number">{heading}</th>
            {/each}
            <td></td>
          </tr>
        </thead>
        <tbody>
          {#each listed.value as { id, name, file, readings, least, most, ...period } (id)}
            <tr>
              <th scope="row">
                {name}
                {#if !used.includes(name)}<span class="tag">not used</span>{/if}
              </th>
              <td>{file}</td>
              <td>{siteClock().period(period)}</td>
              <td class="number">{whole(readings)}</td>
              <td class="number">{reading(least)}</td>
              <td class="number">{reading(most)}</td>
              <td>
                <ConfirmButton
                  small
                  label="Remove"
                  confirm="Remove"
                  question="Remove these readings?"
                  onconfirm={() => deleteInfluences(site.id, [id])}
                >
                  This takes out {counted(readings, 'reading')} of {name} from {file}.
                  {#if used.includes(name)}Where none are left, the test becomes wider.{/if}
                </ConfirmButton>
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scroller>
  </section>
{/if}
