import { SvelteMap } from 'svelte/reactivity';
import type { Site } from '../../core/model/site';

/** By site: the site as it was when last edited, and as it was edited. Apart from `draft`, so that the shell stays small. */
export const drafts = new SvelteMap<string, { base: Site; edited: Site }>();
