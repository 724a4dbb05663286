<script lang="ts">
  import { LIGHTS } from '../../core/model/light';
  import { colour } from './theme';

  /** Indices into LIGHTS, one per block. */
  const { lights }: { lights: Uint8Array } = $props();

  /** Of the strip's height, so that lights differ in more than colour. */
  const HEIGHTS = { green: 0.3, grey: 0.1, amber: 0.65, red: 1 };
  const HEIGHT = 20;

  let width = $state(0);

  function draw(canvas: HTMLCanvasElement): void {
    const context = canvas.getContext('2d');
    if (!context || width === 0) return;
    [canvas.width, canvas.height] = [Math.round(width * devicePixelRatio), HEIGHT * devicePixelRatio];
    const perBlock = canvas.width / lights.length;
    // Worse lights are drawn last and at least a pixel wide, so that one red block in a year still shows.
    LIGHTS.forEach((light, index) => {
      context.fillStyle = colour(light);
      const height = Math.round(HEIGHTS[light] * canvas.height);
      for (let from = lights.indexOf(index), to: number; from >= 0; from = lights.indexOf(index, to)) {
        for (to = from; lights[to] === index;) to++;
        const left = Math.min(Math.round(from * perBlock), canvas.width - 1);
        const size = Math.max(1, Math.round(to * perBlock) - left);
        context.clearRect(left, 0, size, canvas.height);
        context.fillRect(left, Math.round((canvas.height - height) / 2), size, height);
      }
    });
  }
</script>

<canvas bind:clientWidth={width} style:height="{HEIGHT}px" {@attach draw}></canvas>

<style>
  canvas {
    display: block;
    width: 100%;
  }
</style>
