<script lang="ts">
  import { METHODS } from '../../core/methods';
  import { METHOD_NAMES } from '../../core/model/site';

  /** `more` holds the terms that only this view uses. */
  const { more = [] }: { more?: [term: string, meaning: string][] } = $props();

  const TERMS = [
    ['Epoch', 'One position. It is fixed if the solver reached full precision, and float if not.'],
    ['Block', 'The stretch of time that gets one light. Its length is in the settings.'],
    ['s, sₚ', 'The standard deviation of one component, and the point error, which joins east, north and up.'],
    ['Multipath', 'Slow waves in the positions, caused by signals that reach the antenna by reflection.'],
    ['The dissertation', 'Zhang (2016), from which the original test and Methods 1 and 2 come.'],
    ...METHOD_NAMES.map((name) => [METHODS[name].label, METHODS[name].summary]),
  ];
</script>

<details class="hint">
  <summary>What the terms mean</summary>
  <dl>
    {#each [...TERMS, ...more] as [term, meaning] (term)}
      <dt>{term}</dt>
      <dd>{meaning}</dd>
    {/each}
  </dl>
</details>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: 0.25rem 1rem;
    margin-top: 0.5rem;
  }
  dt {
    font-weight: 600;
  }
  dd {
    margin: 0;
  }
</style>
