<script lang="ts">
  import { renameBaseline } from '../../core/model/joining';
  import { compareNames, type Baseline, type Ends, type Site } from '../../core/model/site';
  import { baselineName, isLink } from '../../core/model/stations';
  import { sum } from '../../core/statistics/moments';
  import { spanOf } from '../../core/basics/time';
  import { undo, type ImportRecord } from '../../app/importing/imports';
  import { siteClock } from '../../app/site/siteClock';
  import ConfirmButton from '../parts/ConfirmButton.svelte';
  import { whole } from '../../core/basics/words';
  import Scroller from '../parts/Scroller.svelte';
  import TextField from '../parts/TextField.svelte';
  import { app } from '../../app/site/app.svelte';

  const { site, imports }: { site: Site; imports: ImportRecord[] } = $props();

  const AXES = { earth: 'True north', local: 'True north', grid: 'Grid north' };

  const edit = (id: string, change: (baseline: Baseline, site: Site) => void): Promise<boolean> =>
    app.editSite((edited) => change(edited.baselines.find((baseline) => baseline.id === id) as Baseline, edited));

  const rename = (id: string, part: Partial<Ends>): Promise<boolean> =>
    edit(id, (baseline, edited) => renameBaseline(edited, baseline, { from: baseline.from, to: baseline.to, ...part }));
</script>

<section class="card">
  <div>
    <h2>Baselines</h2>
    <p class="hint">
      Read from the files’ names: s-a4 runs from s to a4. Correct them here; later files with the old names still join.
      A link between two rovers serves Method 2 and has no light.
    </p>
  </div>
  <Scroller label="Baselines">
    <table>
      <thead>
        <tr>
          {#each ['From', 'To', 'Role', `First and last epoch (${siteClock().label})`, 'Axes'] as heading (heading)}<th
              scope="col"
            >
              {heading}
            </th>{/each}
          <th scope="col" class="number">Epochs</th>
          <td></td>
        </tr>
      </thead>
      <tbody>
        {#each site.baselines.toSorted( (a, b) => compareNames(baselineName(a), baselineName(b)) ) as baseline (baseline.id)}
          {@const { id, frame } = baseline}
          {@const name = baselineName(baseline)}
          {@const own = imports.filter(({ baselineId }) => baselineId === id)}
          {@const span = spanOf(own)}
          <tr>
            <td>
              <TextField
                bare
                label="Start of {name}"
                size={8}
                placeholder="unnamed"
                value={baseline.from}
                onchange={(from) => rename(id, { from: from || null })}
              />
            </td>
            <td><TextField bare label="End of {name}" value={baseline.to} onchange={(to) => rename(id, { to })} /></td>
            <td>{isLink(site, baseline) ? 'Link' : 'Station'}</td>
            <td>{span && `${siteClock().minute(span.startMs)} to ${siteClock().minute(span.endMs - 1)}`}</td>
            <td>
              {AXES[frame.kind]}
              {#if frame.kind !== 'earth'}
                <label class="check hint">
                  <input
                    type="checkbox"
                    aria-label="Swap east and north of {name}"
                    checked={baseline.swapped}
                    onchange={({ currentTarget: { checked } }) => edit(id, (edited) => (edited.swapped = checked))}
                  />Swap east and north
                </label>
              {/if}
            </td>
            <td class="number">{whole(sum(own.map(({ epochs }) => epochs)))}</td>
            <td>
              <ConfirmButton
                small
                label="Delete"
                confirm="Delete baseline"
                question="Delete {name}?"
                onconfirm={() =>
                  undo(
                    'Deleting',
                    site.id,
                    own.map((record) => record.id),
                  )}
              >
                All its positions are deleted from this browser. Your own files are not touched.
              </ConfirmButton>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Scroller>
</section>
