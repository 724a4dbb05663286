/** How much room the recordings take, and whether it is running out. */
import { sum } from '../../core/statistics/moments';
import { DAY_MS, HOUR_MS, SECOND_MS } from '../../core/basics/time';
import { formatBytes } from '../../core/basics/words';
import { hasRoomFor } from '../../store/room';
import { app } from '../site/app.svelte';
import { notices } from '../page/notices.svelte';
import type { Card } from './cards';

const WARNING_DAYS = 3;
/** A private window keeps its files in memory, where asking for room really takes it for a moment. */
const MOST_PROBE_BYTES = 2e9;
/** The rate is a running mean over about a minute, so that a burst warns nobody. */
const MOST_SAMPLES = 120;

class Space {
  bytesPerDay = $state(0);
  #checkedAt = 0;
  #samples = 0;

  watch(cards: Card[]): void {
    const recording = cards.filter((card) => card.recording);
    const bytesPerSecond = sum(recording.map((card) => card.bytesPerSecond));
    this.#samples = bytesPerSecond > 0 ? Math.min(MOST_SAMPLES, this.#samples + 1) : 0;
    this.bytesPerDay += ((bytesPerSecond * DAY_MS) / SECOND_MS - this.bytesPerDay) / Math.max(1, this.#samples);
    if (this.#samples < MOST_SAMPLES || Math.abs(Date.now() - this.#checkedAt) < HOUR_MS) return;
    this.#checkedAt = Date.now();
    this.#check(recording.map(({ assignment }) => assignment?.siteId)).catch(notices.fail);
  }

  async #check(siteIds: (string | undefined)[]): Promise<void> {
    const neededBytes = Math.min(MOST_PROBE_BYTES, WARNING_DAYS * this.bytesPerDay);
    const enough = await hasRoomFor(neededBytes);
    const cause = { kind: 'system', subject: 'Storage', condition: 'room' } as const;
    const reason =
      `The browser has room for less than ${formatBytes(neededBytes)} more, and recording takes ` +
      `${formatBytes(this.bytesPerDay)} a day. Delete older recordings or set a retention time in the Receivers view.`;
    for (const { id } of app.sites.filter(({ id }) => siteIds.includes(id)))
      await (enough ? app.returnAlarm(cause, id) : app.raiseAlarm({ ...cause, reason }, id));
  }
}

export const space = new Space();
