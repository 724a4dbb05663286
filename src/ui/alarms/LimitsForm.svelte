<script lang="ts">
  import { AXIS_NAMES } from '../../core/alarms/limits';
  import { SETTING_RANGES, type Limits, type Site } from '../../core/model/site';
  import NumberField from '../parts/NumberField.svelte';
  import Scroller from '../parts/Scroller.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import { app } from '../../app/site/app.svelte';

  const { site }: { site: Site } = $props();

  const ROWS = [
    ['warningMm', 'Warning displacement (mm)'],
    ['alarmMm', 'Alarm displacement (mm)'],
    ['warningMmPerDay', 'Warning velocity (mm/day)'],
    ['alarmMmPerDay', 'Alarm velocity (mm/day)'],
  ] as const;

  /** A station's name; empty for the whole site. */
  let scope = $state('');
  const own = $derived(site.stations.find(({ name }) => name === scope)?.limits);
  const limits = $derived(own ?? site.settings.limits);

  const change = (edit: (limits: Limits) => void): Promise<boolean> =>
    app.editSite(({ stations, settings }) => {
      const station = stations.find(({ name }) => name === scope);
      edit(station ? (station.limits ??= structuredClone(settings.limits)) : settings.limits);
    });

  const dropOwn = (): Promise<boolean> =>
    app.editSite(({ stations }) => delete stations.find(({ name }) => name === scope)?.limits);
</script>

<section class="card">
  <div>
    <h2>Limits</h2>
    <p class="hint">
      Beyond a warning limit the light is amber, and beyond an alarm limit red: in either direction, from the first
      block and under every method. An empty field is no limit. A velocity must also stand out from its own uncertainty.
    </p>
  </div>
  <div class="row fields">
    <SelectField
      label="Limits for"
      value={scope}
      options={[
        ['', 'The whole site'],
        ...site.stations.map(({ name, limits }) => [name, limits ? `${name} (own limits)` : name] as const),
      ]}
      onchange={(name) => (scope = name)}
    />
    <NumberField
      label="“Along” points to (° from north)"
      value={limits.azimuthDeg}
      min={-360}
      max={360}
      onchange={(value) => change((edited) => (edited.azimuthDeg = value))}
    />
    <NumberField
      label="Velocity window (hours)"
      value={site.settings.velocityHours}
      min={SETTING_RANGES.velocityHours[0]}
      max={SETTING_RANGES.velocityHours[1]}
      onchange={(value) => app.editSite(({ settings }) => (settings.velocityHours = value))}
    />
    {#if own}<button onclick={dropOwn}>Use the site’s limits</button>{/if}
  </div>
  <Scroller label="Limits by axis">
    <table>
      <thead>
        <tr>
          <td></td>
          {#each AXIS_NAMES as axis, a (a)}<th scope="col">
              {axis}{a < 2 ? ` (${(limits.azimuthDeg + 90 * a + 360) % 360}°)` : ''}
            </th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each ROWS as [key, label] (key)}
          <tr>
            <th scope="row">{label}</th>
            {#each AXIS_NAMES as axis, a (a)}
              <td>
                <NumberField
                  bare
                  label="{label}, {axis.toLowerCase()}"
                  value={limits[key][a]}
                  min={0.01}
                  onchange={(value) => change((edited) => (edited[key][a] = value))}
                  onclear={() => change((edited) => (edited[key][a] = null))}
                />
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </Scroller>
</section>

<style>
  tbody th {
    font-weight: 400;
  }
</style>
