/** Settings that are being edited. They change no light and no alarm until they are applied. */
import { draftFault, overlaid, same } from '../../core/alarms/draft';
import { changesBetween } from '../../core/alarms/journal';
import type { Site } from '../../core/model/site';
import { notices } from '../page/notices.svelte';
import { app } from './app.svelte';
import { drafts } from './drafts.svelte';

/** The draft of the site on screen. */
class Draft {
  readonly #edits = $derived(drafts.get(app.site?.id ?? ''));
  readonly exists = $derived(this.#edits !== undefined);
  /** The site as it would be. */
  readonly site = $derived(
    app.site && this.#edits ? overlaid(this.#edits.base, this.#edits.edited, app.site) : app.site,
  );
  readonly changes = $derived(app.site && this.site && this.#edits ? changesBetween(app.site, this.site) : []);
  readonly fault = $derived(app.site && this.site && draftFault(app.site, this.site));

  /** Like `app.editSite`. Returns false, after showing why, if `change` threw. */
  readonly edit = async (change: (site: Site) => void): Promise<boolean> => {
    if (!app.site || !this.site) return false;
    const edited = structuredClone(this.site);
    try {
      change(edited);
    } catch (error) {
      return notices.fail(error) ?? false;
    }
    if (same(app.site, edited)) this.discard();
    else drafts.set(edited.id, { base: app.site, edited: $state.snapshot(edited) as Site });
    return true;
  };

  discard(): void {
    drafts.delete(app.site?.id ?? '');
  }

  async apply(): Promise<void> {
    const edits = this.#edits;
    if (!edits) return;
    const { base, edited } = edits;
    const applied = await app.editSite((site) => {
      const changed = overlaid(base, edited, site);
      const fault = draftFault(site, changed);
      if (fault) throw new Error(fault);
      for (const key of Object.keys(site)) if (!(key in changed)) Reflect.deleteProperty(site, key);
      Object.assign(site, changed);
    });
    if (applied && drafts.get(base.id) === edits) drafts.delete(base.id);
  }
}

export const draft = new Draft();
