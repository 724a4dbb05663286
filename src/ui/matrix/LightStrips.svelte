<script lang="ts">
  import type { Period } from '../../core/basics/time';
  import { LIGHTS, type Light } from '../../core/model/light';
  import type { OverviewRow } from '../../workers/monitor/overview';
  import { colour, isDark } from '../parts/theme';
  import { lightShares } from './lightShares';

  const { rows, period, rowPixels }: { rows: OverviewRow[]; period: Period; rowPixels: number } = $props();

  /** Of a row's height, so that lights differ in more than colour. */
  const HEIGHTS = { grey: 0.08, green: 0.27, amber: 0.58, red: 0.9 };
  const SHADES = 5;

  let width = $state(0);

  /** One red block in decades shows in full. Amber pales with its share, or chance alone would turn every year amber. */
  const shadeOf = (light: Light, share: number): number =>
    light === 'red' ? SHADES * Math.sign(share) : Math.min(SHADES, Math.ceil(SHADES * share));

  /** With the frame, where its styles are worked out anyway. */
  function drawSoon(canvas: HTMLCanvasElement): () => void {
    void [rows, period, rowPixels, width, isDark()];
    const frame = requestAnimationFrame(() => draw(canvas));
    return () => cancelAnimationFrame(frame);
  }

  function draw(canvas: HTMLCanvasElement): void {
    const context = canvas.getContext('2d');
    if (!context || width === 0) return;
    const pitch = rowPixels * devicePixelRatio;
    [canvas.width, canvas.height] = [Math.round(width * devicePixelRatio), Math.round(rows.length * pitch)];
    const [columns, colours] = [canvas.width, LIGHTS.map(colour)];
    rows.forEach(({ runs }, row) => {
      const shares = lightShares(runs, period, columns);
      for (const light of ['grey', 'green', 'amber', 'red'] as const) {
        const index = LIGHTS.indexOf(light);
        const shades = shares[index].map((share) => (light === 'grey' ? SHADES : shadeOf(light, share)));
        const height = Math.max(1, Math.round(HEIGHTS[light] * pitch));
        const top = Math.round((row + 0.5) * pitch - height / 2);
        context.fillStyle = colours[index];
        for (let from = 0, to = 0; from < columns; from = to) {
          while (shades[to] === shades[from]) to++;
          context.globalAlpha = shades[from] / SHADES;
          if (shades[from] > 0) context.fillRect(from, top, to - from, height);
        }
      }
    });
  }
</script>

<canvas bind:clientWidth={width} style:height="{rows.length * rowPixels}px" {@attach drawSoon}></canvas>

<style>
  canvas {
    display: block;
    width: 100%;
  }
</style>
