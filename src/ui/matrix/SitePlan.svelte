<script lang="ts">
  import { isToScale, type Places } from '../../core/model/places';
  import type { Place } from '../../core/model/planLayout';
  import type { Site } from '../../core/model/site';
  import { roversOf } from '../../core/model/stations';
  import ConfirmButton from '../parts/ConfirmButton.svelte';
  import Figure from '../parts/Figure.svelte';
  import PictureButton from '../parts/PictureButton.svelte';
  import { backdropOf, planCaveat, planTitle, type PlanMark } from '../parts/plan/planMarks';
  import { app } from '../../app/site/app.svelte';
  import { pictures, type Picture } from '../../app/site/pictures.svelte';
  import { href } from '../../app/page/href';
  import { notices } from '../../app/page/notices.svelte';
  import { Query } from '../../app/page/query.svelte';
  import { route } from '../../app/page/route.svelte';
  import PlanViewer from './PlanViewer.svelte';

  const { site, places, marks }: { site: Site; places: Places; marks: PlanMark[] } = $props();

  let arranging = $state(false);
  let fitting = $state.raw<Picture>();

  const siteId = $derived(site.id);
  const stored = new Query(() => pictures.load(siteId, 'plan'));
  const backdrop = $derived(backdropOf(site, places, stored.value));

  /** The others keep their places, even if those were only the default grid. */
  function move(name: string, place: Place): void {
    const all = new Map([...places.places, [name, place]]);
    const fromGrid = [...places.loose].some((other) => other !== name) || places.source === 'none';
    void app.editSite((edited) => {
      for (const rover of roversOf(edited)) Object.assign(rover.station, all.get(rover.name));
      if (fromGrid) edited.schematic = true;
    });
  }

  const useData = (): Promise<boolean> =>
    app.editSite((edited) => {
      delete edited.schematic;
      edited.stations = edited.stations.map(({ x: _x, y: _y, ...station }) => station);
    });

  /** With neither, it takes the picture away. */
  async function keep(picture?: Picture, fit?: Site['pictureFit']): Promise<void> {
    fitting = undefined;
    await pictures
      .save(siteId, 'plan', picture)
      .then(() => app.editSite((edited) => void (edited.pictureFit = fit), siteId), notices.fail);
  }
</script>

<Figure
  title={planTitle(places)}
  reading="{planCaveat(
    places,
  )} An arrow is the horizontal displacement; it stands out from the noise when its 95 % ellipse no longer covers the station."
  csv={() => [
    ['station', 'x_m', 'y_m', 'e_mm', 'n_mm', 'u_mm'],
    ...marks.map(({ name, x, y, verdict }) => [
      name,
      ...[x, y, ...verdict.meanMm].map((value) => Number(value.toFixed(3))),
    ]),
  ]}
>
  <PlanViewer
    {marks}
    {backdrop}
    toScale={isToScale(places)}
    onopen={(name) => route.go('station', { name })}
    onmove={arranging ? move : undefined}
  />
  <div class="row tools">
    <PictureButton label="{stored.value ? 'Replace the' : 'Add a'} picture" onpick={(picture) => (fitting = picture)} />
    {#if stored.value}
      <button class="small" onclick={() => (fitting = stored.value)}>Fit it again</button>
      <ConfirmButton small label="Remove the picture" question="Remove the picture?" confirm="Remove" onconfirm={keep}>
        The picture and its fit are deleted from this site.
      </ConfirmButton>
    {/if}
    <label class="check"><input type="checkbox" bind:checked={arranging} /> Arrange by dragging</label>
    <a href={href('settings')}>or type the positions</a>
    {#if places.contradictsData}
      <ConfirmButton
        small
        label="Use the data’s places"
        question="Use the data’s places?"
        confirm="Use them"
        onconfirm={useData}
      >
        The positions that were typed or dragged are deleted.
      </ConfirmButton>
    {:else if site.schematic}
      <button class="small" onclick={() => app.editSite((edited) => void delete edited.schematic)}>
        These places are to scale
      </button>
    {/if}
  </div>
  {#if stored.error}<p class="note error">The picture cannot be shown. Add it again.</p>{/if}
</Figure>
{#if fitting}
  {#await import('./FitDialog.svelte') then { default: FitDialog }}
    <FitDialog
      picture={fitting}
      {places}
      fit={site.pictureFit}
      onfit={(fit) => keep(fitting, fit)}
      oncancel={() => (fitting = undefined)}
    />
  {/await}
{/if}

<style>
  .tools {
    font-size: 0.87rem;
  }
</style>
