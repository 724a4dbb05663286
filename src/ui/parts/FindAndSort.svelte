<script lang="ts">
  import { route } from '../../app/page/route.svelte';
  import SelectField from './SelectField.svelte';

  /** It keeps both in the address, as `find` and `sort`. */
  const { order, orders }: { order: string; orders: [string, string][] } = $props();
</script>

<div class="row" role="search">
  <input
    type="search"
    size="14"
    aria-label="Find by name"
    placeholder="Find by name"
    value={route.get('find') ?? ''}
    oninput={(event) => route.set({ find: event.currentTarget.value || undefined })}
  />
  <SelectField bare label="Order" value={order} options={orders} onchange={(sort) => route.set({ sort })} />
</div>
