<script lang="ts">
  import { acceptOffer, declineOffer, findOffer } from '../../app/behaviour/offers.svelte';
  import { activity } from '../../app/page/activity.svelte';
  import { Query } from '../../app/page/query.svelte';
  import { app } from '../../app/site/app.svelte';
  import { offerText } from './words';

  /** Without a name it is for the whole site. */
  const { name }: { name?: string } = $props();

  const query = new Query((signal) => app.results && findOffer(app.results, name, signal));
  // The last answer stays while the next is on its way, and may be another site's or station's.
  const offer = $derived(
    query.value?.siteId === app.site?.id && (name === undefined || query.value?.names.includes(name))
      ? query.value
      : undefined,
  );
</script>

{#if offer}
  <div class="note row spread">
    <p>{offerText(offer, offer.names)}</p>
    <div class="row">
      <button disabled={activity.busy} onclick={() => acceptOffer(offer)}>Expect this</button>
      {#if name === undefined}<button onclick={() => declineOffer(offer)}>No, thanks</button>{/if}
    </div>
  </div>
{/if}

<style>
  p {
    flex: 1 1 20rem;
  }
</style>
