<script lang="ts">
  import type { Light } from '../../core/model/light';
  import type { Verdict } from '../../core/model/verdict';
  import { LIGHT_MARKS, LIGHT_SHAPES, lightWord } from './lights';

  /** With the `verdict`, green reads "As expected" where something is. */
  const { light, word = true, verdict }: { light: Light; word?: boolean; verdict?: Verdict } = $props();
</script>

<span class="badge" data-light={light}>
  <svg viewBox="0 0 24 24" role="img" aria-label={light}>
    <path d={LIGHT_SHAPES[light]} class="shape" />
    <path d={LIGHT_MARKS[light]} class="mark" class:dark={light === 'amber'} />
  </svg>
  {#if word}{lightWord(light, verdict)}{/if}
</span>

<style>
  .badge {
    display: inline-flex;
    align-items: center;
    gap: 0.35em;
    font-weight: 600;
    white-space: nowrap;
    vertical-align: middle;
  }
  svg {
    width: 1.3em;
    height: 1.3em;
    flex: none;
  }
  .shape {
    fill: var(--light);
  }
  .mark {
    fill: none;
    stroke: var(--surface);
    stroke-width: 2.4;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .dark {
    stroke: #231800;
  }
</style>
