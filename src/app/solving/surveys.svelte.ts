import { SvelteMap } from 'svelte/reactivity';
import type { Survey } from '../../workers/solver/survey';

/** By the site's id: its raw data, what has been solved, and what stands in the way. None for a site without raw data. */
export const surveys = new SvelteMap<string, Survey>();
