<script lang="ts">
  import { LIMIT_ROWS } from '../../core/alarms/journal';
  import { AXIS_NAMES } from '../../core/alarms/limits';
  import { SETTING_RANGES, type Limits, type Site } from '../../core/model/site';
  import NumberField from '../parts/NumberField.svelte';
  import Scroller from '../parts/Scroller.svelte';
  import SelectField from '../parts/SelectField.svelte';
  import { draft } from '../../app/site/draft.svelte';

  const { site }: { site: Site } = $props();

  const ROWS = LIMIT_ROWS.map(([key, what, unit]) => [key, `${what} (${unit})`] as const);

  /** The name of a station or difference; empty for the whole site. */
  let scope = $state('');
  const holdersOf = ({ stations, differences = [] }: Site): { name: string; limits?: Limits }[] => [
    ...stations,
    ...differences,
  ];
  const holderIn = (edited: Site): { limits?: Limits } | undefined =>
    holdersOf(edited).find(({ name }) => name === scope);
  const own = $derived(holderIn(site)?.limits);
  const limits = $derived(own ?? site.settings.limits);

  const change = (edit: (limits: Limits) => void): Promise<boolean> =>
    draft.edit((edited) => {
      const holder = holderIn(edited);
      edit(holder ? (holder.limits ??= structuredClone(edited.settings.limits)) : edited.settings.limits);
    });

  const dropOwn = (): Promise<boolean> => draft.edit((edited) => delete holderIn(edited)?.limits);
</script>

<section class="card">
  <div>
    <h2>Limits</h2>
    <p class="hint">
      Beyond a warning limit the light is amber, and beyond an alarm limit red: in either direction and under every
      method, once a second block confirms it or it is passed by far. An empty field is no limit. A velocity must also
      stand out from its own uncertainty, and a slow station’s window is as long as its solutions need.
    </p>
  </div>
  <div class="row fields">
    <SelectField
      label="Limits for"
      value={scope}
      options={[
        ['', 'The whole site'],
        ...holdersOf(site).map(({ name, limits }) => [name, limits ? `${name} (own limits)` : name] as const),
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
      onchange={(value) => draft.edit(({ settings }) => (settings.velocityHours = value))}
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
  @media (max-width: 40rem) {
    td :global(input[type='number']) {
      width: 3.9rem;
      padding-inline: 0.3rem;
    }
  }
</style>
