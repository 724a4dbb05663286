/** How much room the recordings have left. */
import { sum } from '../../core/statistics/moments';
import { DAY_MS, SECOND_MS } from '../../core/basics/time';
import { notices } from '../page/notices.svelte';
import type { Card } from './cards';

const MEASURE_MS = 5 * SECOND_MS;
const WARNING_DAYS = 3;
/** The rate is a running mean over about a minute, so that a burst warns nobody. */
const MOST_SAMPLES = 120;

class Space {
  estimate = $state.raw<{ usedBytes: number; freeBytes: number; persisted: boolean }>();
  bytesPerDay = $state(0);
  readonly daysLeft = $derived(
    this.estimate && this.bytesPerDay > 0 ? this.estimate.freeBytes / this.bytesPerDay : undefined,
  );
  #measuredAt = 0;
  #samples = 0;
  #warned = false;

  async measure(): Promise<void> {
    this.#measuredAt = Date.now();
    // An insecure page has no storage manager.
    if (!navigator.storage) return;
    const { usage = 0, quota = 0 } = await navigator.storage.estimate();
    this.estimate = {
      usedBytes: usage,
      freeBytes: Math.max(0, quota - usage),
      persisted: await navigator.storage.persisted(),
    };
  }

  watch(cards: Card[]): void {
    const bytesPerSecond = sum(cards.map((card) => (card.recording ? card.bytesPerSecond : 0)));
    this.#samples = bytesPerSecond > 0 ? Math.min(MOST_SAMPLES, this.#samples + 1) : 0;
    this.bytesPerDay += ((bytesPerSecond * DAY_MS) / SECOND_MS - this.bytesPerDay) / Math.max(1, this.#samples);
    if (bytesPerSecond > 0 && Date.now() - this.#measuredAt > MEASURE_MS) this.measure().catch(notices.fail);
    if (this.daysLeft === undefined || this.#samples < MOST_SAMPLES) return;
    if (this.daysLeft > 2 * WARNING_DAYS) this.#warned = false;
    if (this.daysLeft >= WARNING_DAYS || this.#warned) return;
    this.#warned = true;
    notices.add({
      level: 'warning',
      text: `There is room for less than ${WARNING_DAYS} days of recording. Export and delete older recordings in the Receivers view.`,
    });
  }
}

export const space = new Space();
