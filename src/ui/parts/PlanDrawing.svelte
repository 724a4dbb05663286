<script lang="ts">
  import type { Place } from '../../core/model/planLayout';
  import { confidenceEllipse } from '../../core/statistics/ellipse';
  import { signed } from '../../core/basics/words';
  import { LIGHT_SHAPES } from './lights';
  import { shortened } from './labels';
  import type { PlanMark } from './planMarks';

  interface Props {
    marks: PlanMark[];
    /** Whether the positions are in metres, and not just a grid. */
    toScale: boolean;
    /** Lets stations be dragged. */
    onmove?: (name: string, place: Place) => void;
  }

  const { marks, toScale, onmove }: Props = $props();

  const [WIDTH, HEIGHT, MARGIN, LONGEST_ARROW] = [480, 400, 72, 56];

  /** A longer name would run into the next station or off the edge, so it is centred, and cut in its middle. */
  const BESIDE_LETTERS = 4;
  const MOST_LETTERS = 13;

  const roundDown = (value: number): number => {
    const power = 10 ** Math.floor(Math.log10(value));
    return Number((power * ([5, 2].find((step) => step * power <= value) ?? 1)).toPrecision(1));
  };
  const middleAndSize = (values: number[]): number[] => [
    (Math.max(...values) + Math.min(...values)) / 2,
    Math.max(...values) - Math.min(...values),
  ];

  const [middleX, sizeX] = $derived(middleAndSize(marks.map(({ x }) => x)));
  const [middleY, sizeY] = $derived(middleAndSize(marks.map(({ y }) => y)));
  const perMetre = $derived(
    sizeX + sizeY > 0 ? Math.min((WIDTH - 2 * MARGIN) / sizeX, (HEIGHT - 2 * MARGIN - 10) / sizeY) : 100,
  );
  const shapes = $derived(
    marks.map(({ verdict: { meanMm, accuracyMm, correlationEastNorth } }) => ({
      lengthMm: Math.hypot(meanMm[0], meanMm[1]),
      ...confidenceEllipse(accuracyMm[0], accuracyMm[1], correlationEastNorth),
    })),
  );
  const reachMm = $derived(
    Math.max(1, ...shapes.flatMap(({ lengthMm, major }) => [lengthMm, 2 * major]).filter(Number.isFinite)),
  );
  const perMm = $derived(LONGEST_ARROW / reachMm);
  const bars = $derived([
    { length: roundDown(reachMm) * perMm, text: `${roundDown(reachMm)} mm of displacement` },
    ...(toScale && sizeX + sizeY > 0
      ? [{ length: roundDown(100 / perMetre) * perMetre, text: `${roundDown(100 / perMetre)} m` }]
      : []),
  ]);

  let svg: SVGSVGElement;
  let dragged = $state<Place & { name: string }>();

  function drag({ clientX, clientY }: PointerEvent): void {
    if (!dragged) return;
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()?.inverse());
    const step = roundDown(8 / perMetre);
    const snap = (metres: number): number => Number((Math.round(metres / step) * step).toFixed(4));
    dragged = {
      name: dragged.name,
      x: snap(middleX + (x - WIDTH / 2) / perMetre),
      y: snap(middleY - (y - HEIGHT / 2) / perMetre),
    };
  }

  function grab(event: PointerEvent, { name, x, y }: PlanMark): void {
    if (!onmove) return;
    svg.setPointerCapture(event.pointerId);
    dragged = { name, x, y };
  }

  function release(): void {
    if (dragged) onmove?.(dragged.name, { x: dragged.x, y: dragged.y });
    dragged = undefined;
  }
</script>

<svg
  bind:this={svg}
  class:movable={onmove}
  viewBox="0 0 {WIDTH} {HEIGHT}"
  role="img"
  aria-label="Plan of the stations with their displacement arrows"
  onpointermove={drag}
  onpointerup={release}
>
  <path class="rule" d="M20 44V14m-5 8l5-8l5 8" />
  <text x="20" y="58" text-anchor="middle" class="minor">N</text>
  {#each marks as mark, i (mark.name)}
    {@const { x, y } = dragged?.name === mark.name ? dragged : mark}
    {@const [east, north, up] = mark.verdict.meanMm}
    {@const { lengthMm, major, minor, angleDeg } = shapes[i]}
    <g
      role="presentation"
      data-light={mark.light}
      transform="translate({WIDTH / 2 + (x - middleX) * perMetre} {HEIGHT / 2 - (y - middleY) * perMetre})"
      onpointerdown={(event) => grab(event, mark)}
    >
      <circle r="16" fill="transparent" />
      {#if Number.isFinite(lengthMm + major)}
        <ellipse
          rx={major * perMm}
          ry={minor * perMm}
          transform="translate({east * perMm} {-north * perMm}) rotate({-angleDeg})"
        />
      {/if}
      <path class="station" d={LIGHT_SHAPES[mark.light]} transform="scale(0.55) translate(-12 -12)" />
      {#if lengthMm * perMm > 7}
        <path
          class="arrow"
          d="M0 0H{lengthMm * perMm}m-6-4l6 4l-6 4"
          transform="rotate({(-Math.atan2(north, east) * 180) / Math.PI})"
        />
      {/if}
      {#if mark.name.length > BESIDE_LETTERS}
        <text y={north * perMm > 7 ? 24 : -14} text-anchor="middle">{shortened(mark.name, MOST_LETTERS)}</text>
      {:else}
        <text x={east > 0 ? -12 : 12} y="-12" text-anchor={east > 0 ? 'end' : 'start'}>{mark.name}</text>
      {/if}
      {#if mark.light === 'red' || mark.light === 'amber'}
        <text x={east > 0 ? -12 : 12} y="3" text-anchor={east > 0 ? 'end' : 'start'} class="minor">
          up {signed(up)}
        </text>
      {/if}
    </g>
  {/each}
  {#each bars as { length, text }, i (i)}
    <path class="rule" d="M{12 + 270 * i} {HEIGHT - 14}v5h{length}v-5" />
    <text x={18 + 270 * i + length} y={HEIGHT - 7} class="minor">{text}</text>
  {/each}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    max-height: 26rem;
    user-select: none;
  }
  .movable g {
    cursor: grab;
    touch-action: none;
  }
  text {
    font-size: 13px;
    font-weight: 600;
    fill: var(--text);
  }
  .minor {
    font-size: 11.5px;
    font-weight: 400;
    fill: var(--muted);
  }
  .station {
    fill: var(--light);
  }
  ellipse {
    fill: var(--light);
    fill-opacity: 0.12;
    stroke: var(--light);
  }
  .arrow,
  .rule {
    fill: none;
    stroke: var(--text);
    stroke-width: 1.6;
    stroke-linejoin: round;
  }
  .rule {
    stroke: var(--muted);
    stroke-width: 1.2;
  }
</style>
