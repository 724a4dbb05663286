import { clockOf, type Clock } from '../../core/basics/clock';
import { app } from './app.svelte';

/** The clock of the site on screen. Whatever calls it is drawn again when the zone changes. */
export const siteClock = (): Clock => clockOf(app.site);
