import { createSubscriber } from 'svelte/reactivity';
import { gpsNow } from '../../core/basics/time';

const TICK_MS = 30_000;

const subscribe = createSubscriber((update) => {
  const timer = setInterval(update, TICK_MS);
  return () => clearInterval(timer);
});

/** GPS time now. Whatever calls it is drawn again twice a minute, so that an age on a wall screen goes on growing. */
export function tickingNow(): number {
  subscribe();
  return gpsNow();
}
