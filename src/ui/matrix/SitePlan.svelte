<script lang="ts">
  import type { Place } from '../../core/model/planLayout';
  import { roversOf } from '../../core/model/stations';
  import Figure from '../parts/Figure.svelte';
  import PlanDrawing from '../parts/PlanDrawing.svelte';
  import type { PlanMark } from '../parts/planMarks';
  import { app } from '../../app/site/app.svelte';
  import { href } from '../../app/page/href';

  const { marks, toScale }: { marks: PlanMark[]; toScale: boolean } = $props();

  let arranging = $state(false);

  /** The others keep their places, even if those were only the default grid. */
  function move(name: string, place: Place): void {
    const places = new Map(marks.map((mark) => [mark.name, mark.name === name ? place : { x: mark.x, y: mark.y }]));
    void app.editSite((site) =>
      roversOf(site).forEach((rover) => Object.assign(rover.station, places.get(rover.name))),
    );
  }
</script>

<Figure
  title="Plan"
  reading="An arrow is the horizontal displacement; it stands out from the noise when its 95 % ellipse no longer covers the station."
  csv={() => [
    ['station', 'x_m', 'y_m', 'e_mm', 'n_mm', 'u_mm'],
    ...marks.map(({ name, x, y, verdict }) => [name, x, y, ...verdict.meanMm.map((mm) => Number(mm.toFixed(3)))]),
  ]}
>
  <PlanDrawing {marks} {toScale} onmove={arranging ? move : undefined} />
  <div class="row">
    <label class="check"><input type="checkbox" bind:checked={arranging} /> Arrange by dragging</label>
    <a href={href('settings')}>or type the positions</a>
  </div>
</Figure>
