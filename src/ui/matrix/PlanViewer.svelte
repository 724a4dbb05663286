<script lang="ts">
  import type { Place } from '../../core/model/planLayout';
  import { clamp } from '../../core/statistics/moments';
  import PlanDrawing from '../parts/plan/PlanDrawing.svelte';
  import type { Backdrop, PlanMark } from '../parts/plan/planMarks';
  import { moved, toGround, viewportAround } from '../parts/plan/viewport';
  import { roundDown } from '../parts/ticks';

  interface Props {
    marks: PlanMark[];
    toScale: boolean;
    backdrop?: Backdrop;
    onopen: (name: string) => void;
    /** Lets stations be dragged. */
    onmove?: (name: string, place: Place) => void;
  }

  const { marks, toScale, backdrop, onopen, onmove }: Props = $props();

  const [CLICK_PIXELS, KEY_PIXELS, BUTTON_ZOOM] = [4, 60, 1.6];
  /** Of the whole plan's scale. The upper end parts two antennas of one pillar on a site of kilometres. */
  const ZOOM_RANGE = [0.02, 2000] as const;
  const KEYS: Record<string, [right: number, down: number, zoom: number]> = {
    ArrowLeft: [1, 0, 1],
    ArrowRight: [-1, 0, 1],
    ArrowUp: [0, 1, 1],
    ArrowDown: [0, -1, 1],
    '+': [0, 0, BUTTON_ZOOM],
    '-': [0, 0, 1 / BUTTON_ZOOM],
  };

  let frame: HTMLElement;
  let width = $state(0);
  let chosen = $state.raw<Place & { perMetre: number }>();
  let dragged = $state.raw<Place & { name: string }>();
  let press: (Place & { station?: string; travelled: boolean }) | undefined;
  let pointers: Record<number, Place> = {};

  const height = $derived(Math.round(clamp(0.8 * width, 300, 560)));
  const corners = $derived(
    backdrop && !toScale ? [0, 1].flatMap((u) => [0, backdrop.picture.aspect].map((v) => backdrop.groundOf(u, v))) : [],
  );
  const whole = $derived(viewportAround([...marks, ...corners], width, height));
  const view = $derived({ ...whole, ...chosen, width, height });
  const shown = $derived(marks.map((mark) => (mark.name === dragged?.name ? { ...mark, ...dragged } : mark)));

  function pixelOf({ clientX, clientY }: MouseEvent): Place {
    const { left, top } = frame.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function move(from: Place, to: Place, factor: number): void {
    const zoom = view.perMetre / whole.perMetre;
    chosen = moved(view, from, to, clamp(zoom * factor, ...ZOOM_RANGE) / zoom);
  }

  function step(right: number, down: number, factor: number): void {
    const [x, y] = [width / 2, height / 2];
    move({ x, y }, { x: x + KEY_PIXELS * right, y: y + KEY_PIXELS * down }, factor);
  }

  function down(event: PointerEvent): void {
    if (event.button !== 0) return;
    const station = (event.target as Element).closest<SVGElement>('[data-station]')?.dataset.station;
    pointers[event.pointerId] = pixelOf(event);
    press = { ...pixelOf(event), station, travelled: Object.keys(pointers).length > 1 };
    frame.setPointerCapture(event.pointerId);
  }

  function drag(event: PointerEvent): void {
    const [from, to] = [pointers[event.pointerId], pixelOf(event)];
    if (!from || !press) return;
    press.travelled ||= Math.hypot(to.x - press.x, to.y - press.y) > CLICK_PIXELS;
    if (!press.travelled) return;
    pointers[event.pointerId] = to;
    const other = Object.values(pointers).find((pointer) => pointer !== to);
    if (other) {
      const apart = ({ x, y }: Place): number => Math.hypot(x - other.x, y - other.y) || 1;
      move(other, other, apart(to) / apart(from));
    } else if (onmove && press.station !== undefined) {
      const [{ x, y }, grid] = [toGround(view, to), roundDown(4 / view.perMetre)];
      const snap = (metres: number): number => Number((Math.round(metres / grid) * grid).toFixed(4));
      dragged = { name: press.station, x: snap(x), y: snap(y) };
    } else move(from, to, 1);
  }

  function release({ type }: PointerEvent): void {
    if (type === 'pointerup' && dragged) onmove?.(dragged.name, { x: dragged.x, y: dragged.y });
    else if (type === 'pointerup' && press?.station !== undefined && !press.travelled && !onmove) onopen(press.station);
    [pointers, press, dragged] = [{}, undefined, undefined];
  }

  /** Until the plan has been clicked, the wheel goes on scrolling the page. */
  function wheel(event: WheelEvent): void {
    if (!event.ctrlKey && document.activeElement !== frame) return;
    event.preventDefault();
    move(pixelOf(event), pixelOf(event), 1.25 ** -Math.sign(event.deltaY));
  }

  function key(event: KeyboardEvent): void {
    if (!(event.key in KEYS) || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    step(...KEYS[event.key]);
  }
</script>

<!-- It takes the focus so that keys can move it. The tiles open the stations from the keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  class="frame"
  class:held={chosen || onmove}
  role="group"
  aria-label="Plan: arrow keys move it, plus and minus zoom"
  tabindex="0"
  bind:this={frame}
  bind:clientWidth={width}
  onpointerdown={down}
  onpointermove={drag}
  onpointerup={release}
  onpointercancel={release}
  onwheel={wheel}
  onkeydown={key}
>
  {#if width > 0}<PlanDrawing marks={shown} {view} {toScale} {backdrop} />{/if}
</div>
<div class="row zoom">
  <button class="small" aria-label="Zoom in" onclick={() => step(...KEYS['+'])}>+</button>
  <button class="small" aria-label="Zoom out" onclick={() => step(...KEYS['-'])}>−</button>
  <button class="small" disabled={!chosen} onclick={() => (chosen = undefined)}>Whole site</button>
  <span class="hint">Drag to move; click, then scroll to zoom.</span>
</div>

<style>
  .frame {
    border-radius: var(--radius);
    box-shadow: 0 0 0 1px var(--grid);
    overflow: hidden;
    cursor: grab;
    /* A finger scrolls the page past the whole plan, and moves one that has been zoomed. */
    touch-action: pan-y;
  }
  .held {
    touch-action: none;
  }
  .frame :global([data-station]) {
    cursor: pointer;
  }
  .zoom {
    gap: 0.3rem;
    margin-block: 0.5rem;
  }
</style>
