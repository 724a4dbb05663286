<script lang="ts">
  import { untrack } from 'svelte';
  import { pictureFit } from '../../core/model/pictureFit';
  import type { Places } from '../../core/model/places';
  import type { PictureTie } from '../../core/model/presentation';
  import type { Picture } from '../../app/site/pictures.svelte';
  import Dialog from '../parts/Dialog.svelte';
  import NumberField from '../parts/NumberField.svelte';
  import { namedOptions } from '../parts/options';
  import Scroller from '../parts/Scroller.svelte';
  import SelectField from '../parts/SelectField.svelte';

  type Fit = [PictureTie, PictureTie];

  interface Props {
    picture: Picture;
    places: Places;
    fit: Fit | undefined;
    onfit: (fit: Fit) => void;
    oncancel: () => void;
  }

  const { picture, places, fit, onfit, oncancel }: Props = $props();

  const ORDINALS = ['First', 'Second'];

  const on = (station: string): Partial<PictureTie> => ({ station, ...places.places.get(station) });

  /** The first station and the one farthest from it, since a long side fits best. */
  function suggested(): Partial<PictureTie>[] {
    const [[name, first], ...others] = places.places;
    const away = ({ x, y }: typeof first): number => Math.hypot(x - first.x, y - first.y);
    const [farthest] = others.sort(([, a], [, b]) => away(b) - away(a));
    return [on(name), farthest ? on(farthest[0]) : {}];
  }

  const ties = $state(untrack(() => fit?.map((tie) => ({ ...tie })) ?? suggested()));
  let next = $state(0);
  let enlarged = $state(false);
  let trouble = $state('');

  function mark({ currentTarget, clientX, clientY }: MouseEvent & { currentTarget: HTMLElement }): void {
    const { left, top, width } = currentTarget.getBoundingClientRect();
    Object.assign(ties[next], { right: (clientX - left) / width, down: (clientY - top) / width });
    [next, trouble] = [1 - next, ''];
  }

  function confirm(): void {
    const whole = ties.every(({ right, down, x, y }) => [right, down, x, y].every(Number.isFinite));
    // A station in the grid has no place for the picture to follow.
    const chosen = ties.map(({ station, ...tie }) =>
      station === undefined || places.loose.has(station) ? tie : { ...tie, station },
    ) as Fit;
    if (!whole) trouble = 'Mark both points in the picture, and say where each of them is.';
    else if (!pictureFit(chosen, places.places))
      trouble = 'The two points must differ, in the picture and on the ground.';
    else onfit(chosen);
  }

  const percent = (share: number | undefined, of = 1): number | undefined =>
    share === undefined ? undefined : Number(((100 * share) / of).toFixed(2));
</script>

<Dialog title="Fit the picture by two points" confirm="Fit" wide onconfirm={confirm} {oncancel}>
  <div class="row spread">
    <p role="status">
      Click where <strong>{ties[next].station ?? `the ${ORDINALS[next].toLowerCase()} point`}</strong> is in the picture.
      Points far apart fit best.
    </p>
    <label class="check"><input type="checkbox" bind:checked={enlarged} /> Enlarge</label>
  </div>
  <div class="window">
    <Scroller label="The picture">
      <!-- The fields below do the same from the keyboard. -->
      <div
        class="sheet"
        role="presentation"
        style:width={enlarged ? '300%' : `min(100%, ${48 / picture.aspect}vh)`}
        onclick={mark}
      >
        <img src={picture.url} alt="To be fitted" draggable="false" />
        {#each ties as { right, down }, i (i)}
          {#if right !== undefined && down !== undefined}
            <b style:left="{100 * right}%" style:top="{(100 * down) / picture.aspect}%">{i + 1}</b>
          {/if}
        {/each}
      </div>
    </Scroller>
  </div>
  {#each ties as tie, i (i)}
    <fieldset class="row fields" aria-label="{ORDINALS[i]} point">
      <SelectField
        label="{ORDINALS[i]} point is"
        value={tie.station ?? ''}
        options={[...namedOptions([...places.places.keys()]), ['', 'At typed coordinates']]}
        onchange={(name) => {
          Object.assign(tie, name ? on(name) : { station: undefined });
          next = i;
        }}
      />
      {#if tie.station === undefined}
        <NumberField label="East (m)" value={tie.x} onchange={(x) => (tie.x = x)} />
        <NumberField label="North (m)" value={tie.y} onchange={(y) => (tie.y = y)} />
      {/if}
      <NumberField
        label="From the left (%)"
        value={percent(tie.right)}
        onchange={(value) => (tie.right = value / 100)}
        onclear={() => (tie.right = undefined)}
      />
      <NumberField
        label="From the top (%)"
        value={percent(tie.down, picture.aspect)}
        onchange={(value) => (tie.down = (value / 100) * picture.aspect)}
        onclear={() => (tie.down = undefined)}
      />
    </fieldset>
  {/each}
  {#if trouble}<p class="note error" role="alert">{trouble}</p>{/if}
</Dialog>

<style>
  .window > :global(*) {
    max-height: 50vh;
  }
  .sheet {
    position: relative;
    margin-inline: auto;
    cursor: crosshair;
  }
  img {
    display: block;
    width: 100%;
    background: #ffffff;
  }
  b {
    position: absolute;
    width: 1.5rem;
    line-height: 1.5rem;
    text-align: center;
    color: var(--on-accent);
    background: var(--accent);
    border-radius: 0 50% 50%;
    box-shadow: 0 0 0 1px var(--surface);
  }
</style>
