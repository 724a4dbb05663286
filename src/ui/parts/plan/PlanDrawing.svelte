<script lang="ts">
  import { signed } from '../../../core/basics/words';
  import { LIGHTS } from '../../../core/model/light';
  import { confidenceEllipse } from '../../../core/statistics/ellipse';
  import { shortened } from '../labels';
  import { LIGHT_SHAPES } from '../lights';
  import { roundDown } from '../ticks';
  import { placeLabels, type Wanted } from './labelLayout';
  import type { Backdrop, PlanMark } from './planMarks';
  import { toPixels, type Viewport } from './viewport';

  interface Props {
    marks: PlanMark[];
    view: Viewport;
    /** A schematic has neither a north arrow nor a scale in metres. */
    toScale: boolean;
    backdrop?: Backdrop;
  }

  const { marks, view, toScale, backdrop }: Props = $props();

  const [SHORTEST_ARROW, LONGEST_ARROW, LETTER, LINE, MOST_LETTERS] = [9, 48, 8, 14, 16];
  /** With more stations in view, the ellipses of the green ones would hide the rest. */
  const MOST_ELLIPSES = 30;
  /** An SVG picture is drawn blurred if it is laid out tiny and then enlarged. */
  const PICTURE_UNITS = 1000;

  const { width, height, perMetre } = $derived(view);
  const shapes = $derived(
    marks
      .map((mark) => {
        const { meanMm, accuracyMm, correlationEastNorth } = mark.verdict;
        const ellipse = confidenceEllipse(accuracyMm[0], accuracyMm[1], correlationEastNorth);
        return { ...mark, ...ellipse, lengthMm: Math.hypot(meanMm[0], meanMm[1]) };
      })
      .sort((a, b) => LIGHTS.indexOf(b.light) - LIGHTS.indexOf(a.light)),
  );
  const reachMm = $derived(
    Math.max(1, ...shapes.flatMap(({ lengthMm, major }) => [lengthMm, 2 * major]).filter(Number.isFinite)),
  );
  const perMm = $derived(LONGEST_ARROW / reachMm);
  const inView = $derived(
    shapes
      .map((shape) => ({ ...shape, ...toPixels(view, shape) }))
      .filter(({ x, y }) => x >= 0 && x <= width && y >= 0 && y <= height),
  );
  const bars = $derived.by(() => {
    const metres = roundDown(Math.min(100, width / 4) / perMetre);
    return [
      { length: roundDown(reachMm) * perMm, text: `${roundDown(reachMm)} mm of displacement` },
      ...(toScale ? [{ length: metres * perMetre, text: metres < 1000 ? `${metres} m` : `${metres / 1000} km` }] : []),
    ];
  });
  const labels = $derived.by(() => {
    const wanted = inView.map(({ x, y, name, light, loose, verdict, lengthMm }) => {
      const title = `${shortened(name, MOST_LETTERS)}${loose && marks.some((mark) => !mark.loose) ? ' ?' : ''}`;
      const up = light === 'red' && Number.isFinite(verdict.meanMm[2]) ? [`up ${signed(verdict.meanMm[2])}`] : [];
      const lines = [title, ...up];
      const letters = Math.max(title.length, ...up.map(({ length }) => 0.8 * length));
      const arrow: Wanted['arrow'] =
        lengthMm * perMm > SHORTEST_ARROW ? [verdict.meanMm[0], -verdict.meanMm[1]] : undefined;
      return {
        name,
        lines,
        arrow,
        x,
        y,
        width: LETTER * letters + 2,
        height: LINE * lines.length,
        urgent: light !== 'green',
      };
    });
    const keys = [
      { left: 0, top: 0, width: toScale ? 32 : 0, height: 56 },
      { left: 0, top: height - 18 * bars.length - 4, width: 200, height: 18 * bars.length + 4 },
    ];
    const boxes = placeLabels(wanted, { left: 0, top: 0, width, height }, keys);
    return wanted.flatMap(({ name, lines }, i) => (boxes[i] ? [{ name, lines, ...boxes[i] }] : []));
  });

  function transformOf({ groundOf }: Backdrop): string {
    const [corner, right] = [0, 1].map((share) => toPixels(view, groundOf(share, 0)));
    const [cos, sin] = [(right.x - corner.x) / PICTURE_UNITS, (right.y - corner.y) / PICTURE_UNITS];
    return `matrix(${cos} ${sin} ${-sin} ${cos} ${corner.x} ${corner.y})`;
  }
</script>

<svg
  viewBox="0 0 {width} {height}"
  role="img"
  aria-label="{toScale ? 'Plan' : 'Schematic'} of the stations with their displacement arrows"
>
  {#if backdrop}
    {@const { url, aspect } = backdrop.picture}
    <image href={url} width={PICTURE_UNITS} height={PICTURE_UNITS * aspect} transform={transformOf(backdrop)} />
  {/if}
  {#each inView.toReversed() as { name, x, y, light, verdict, lengthMm, major, minor, angleDeg } (name)}
    {@const [east, north] = verdict.meanMm}
    <g data-light={light} data-station={name} transform="translate({x} {y})">
      <title>{name}</title>
      {#if Number.isFinite(lengthMm + major) && (light !== 'green' || inView.length <= MOST_ELLIPSES)}
        <ellipse
          rx={major * perMm}
          ry={minor * perMm}
          transform="translate({east * perMm} {-north * perMm}) rotate({-angleDeg})"
        />
      {/if}
      {#if lengthMm * perMm > SHORTEST_ARROW && (light !== 'green' || lengthMm > major || inView.length <= MOST_ELLIPSES)}
        <path
          class="arrow"
          d="M0 0H{lengthMm * perMm}m-6-4l6 4l-6 4"
          transform="rotate({(-Math.atan2(north, east) * 180) / Math.PI})"
        />
      {/if}
      <path
        class="station"
        d={LIGHT_SHAPES[light]}
        transform="scale({light === 'red' ? 0.65 : 0.5}) translate(-12 -12)"
      />
    </g>
  {/each}
  {#each labels as { name, lines, left, top, width: room } (name)}
    {#if lines.length > 1}<rect x={left} y={top} width={room} height={LINE * lines.length} rx="3" />{/if}
    {#each lines as line, i (i)}
      <text class="label" class:minor={i > 0} data-station={name} x={left + room / 2} y={top + LINE * (i + 1) - 3}>
        {line}
      </text>
    {/each}
  {/each}
  {#if toScale}
    <path class="rule" d="M16 38V10m-5 8l5-8l5 8" />
    <text x="16" y="52" text-anchor="middle" class="minor">N</text>
  {/if}
  {#each bars as { length, text }, i (i)}
    <path class="rule" d="M8 {height - 14 - 18 * i}v5h{length}v-5" />
    <text x={14 + length} y={height - 7 - 18 * i} class="minor">{text}</text>
  {/each}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    overflow: hidden;
    user-select: none;
  }
  image {
    opacity: 0.6;
  }
  text {
    font-size: 12px;
    font-weight: 600;
    fill: var(--text);
    stroke: var(--surface);
    stroke-width: 3;
    stroke-linejoin: round;
    paint-order: stroke;
  }
  rect {
    fill: var(--surface);
    opacity: 0.85;
  }
  .label {
    text-anchor: middle;
  }
  .minor {
    font-size: 11px;
    font-weight: 400;
  }
  .station {
    fill: var(--light);
    stroke: var(--surface);
    stroke-width: 2;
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
    stroke-width: 1.2;
  }
</style>
