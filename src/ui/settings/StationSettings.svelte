<script lang="ts">
  import { renameStation } from '../../core/model/joining';
  import { compareNames, type Site, type Station } from '../../core/model/site';
  import NumberField from '../parts/NumberField.svelte';
  import Scroller from '../parts/Scroller.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import TextField from '../parts/TextField.svelte';
  import { app } from '../../app/site/app.svelte';
  import { draft } from '../../app/site/draft.svelte';

  const { site }: { site: Site } = $props();

  /** These change the lights. The other fields only describe a station, and are saved at once. */
  const DRAFTED = ['point', 'neighbour'];

  const stations = $derived(site.stations.toSorted((a, b) => compareNames(a.name, b.name)));
  const spatial = $derived(site.settings.method === 'spatial');

  /** An empty value takes the field away. */
  const set = <Key extends Exclude<keyof Station, 'name'>>(
    name: string,
    key: Key,
    value: Station[Key] | '',
  ): Promise<boolean> =>
    (DRAFTED.includes(key) ? draft.edit : app.editSite.bind(app))((edited) => {
      const station = edited.stations.find((candidate) => candidate.name === name) as Station;
      if (value === '') delete station[key];
      else station[key] = value;
    });

  function neighbourOptions({ name, neighbour }: Station): [string, string][] {
    const best = neighbour ? undefined : app.overview?.rows.find((row) => row.name === name)?.neighbour;
    const others = stations
      .filter((other) => other.name !== name)
      .map((other): [string, string] => [other.name, other.name]);
    return [['', `Best correlated${best ? ` (${best})` : ''}`], ...others];
  }
</script>

<section class="card">
  <div>
    <h2>Stations</h2>
    <p class="hint">
      The plan position arranges the matrix. Give stations that move together, such as two antennas on one pillar, the
      same point name: the calibrated method averages them and names one that disagrees. Marker and antenna go into
      RINEX headers only.
    </p>
  </div>
  <Scroller label="Stations">
    <table>
      <thead>
        <tr>
          {#each ['Name', 'Plan east (m)', 'Plan north (m)', 'Point', ...(spatial ? ['Neighbour for Method 2'] : []), 'Marker', 'Antenna type', 'Antenna height (m)'] as heading (heading)}<th
              scope="col"
            >
              {heading}
            </th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each stations as station (station.name)}
          {@const { name } = station}
          <tr>
            <td>
              <TextField
                bare
                label="Name of {name}"
                value={name}
                onchange={(to) => app.editSite((edited) => renameStation(edited, name, to))}
              />
            </td>
            {#each [['x', 'east'], ['y', 'north']] as const as [key, word] (key)}
              <td>
                <NumberField
                  bare
                  label="Plan {word} of {name}"
                  value={station[key]}
                  onchange={(value) => set(name, key, value)}
                  onclear={() => set(name, key, '')}
                />
              </td>
            {/each}
            <td>
              <TextField
                bare
                label="Point of {name}"
                value={station.point}
                placeholder="none"
                onchange={(point) => set(name, 'point', point)}
              />
            </td>
            {#if spatial}
              <td>
                <SelectField
                  bare
                  label="Neighbour of {name}"
                  value={station.neighbour ?? ''}
                  options={neighbourOptions(station)}
                  onchange={(neighbour) => set(name, 'neighbour', neighbour)}
                />
              </td>
            {/if}
            <td>
              <TextField
                bare
                label="Marker of {name}"
                size={8}
                value={station.marker}
                onchange={(marker) => set(name, 'marker', marker)}
              />
            </td>
            <td>
              <TextField
                bare
                label="Antenna type of {name}"
                value={station.antennaType}
                onchange={(type) => set(name, 'antennaType', type)}
              />
            </td>
            <td>
              <NumberField
                bare
                label="Antenna height of {name}"
                value={station.antennaHeightM}
                min={-100}
                max={100}
                onchange={(value) => set(name, 'antennaHeightM', value)}
                onclear={() => set(name, 'antennaHeightM', '')}
              />
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Scroller>
</section>
