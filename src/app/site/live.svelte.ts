/** Which stations are being fed as we watch, and which of them have fallen silent. */
import { MINUTE_MS } from '../../core/basics/time';

const CHECK_MS = 5000;

export interface Feed {
  siteId: string;
  station: string;
  /** Such as "the watched folder". */
  source: string;
  /** Silence for longer than this turns the light grey and raises an alarm. */
  patienceMs: number;
}

type Watched = Feed & { heardAt: number; silent: boolean };

export class Live {
  #feeds = $state.raw<Watched[]>([]);
  #holds = $state(0);
  /** While true, the page must not be reloaded. */
  readonly active = $derived(this.#feeds.length > 0 || this.#holds > 0);

  constructor(private readonly onSilence: (feed: Feed, reason: string, silentMs: number) => void) {
    setInterval(() => this.#check(), CHECK_MS);
  }

  /** Positions have come, at `heardAt` by this computer's clock. The first call starts the watch on the station. */
  heard(feed: Feed, heardAt = Date.now()): void {
    this.#feeds = [...this.#others(feed), { ...feed, heardAt, silent: false }];
  }

  /** No more data is expected from that source; for one station, or for all. */
  end(source: string, station?: string): void {
    this.#feeds = this.#feeds.filter(
      (feed) => feed.source !== source || (station !== undefined && feed.station !== station),
    );
  }

  /** Keeps the page from being reloaded until the function returned is called, as during a recording. */
  hold(): () => void {
    let held = true;
    this.#holds++;
    return () => {
      if (held) this.#holds--;
      held = false;
    };
  }

  isSilent(siteId: string, station: string): boolean {
    const feeds = this.#feeds.filter((feed) => feed.siteId === siteId && feed.station === station);
    return feeds.length > 0 && feeds.every(({ silent }) => silent);
  }

  feeds(siteId: string): boolean {
    return this.#feeds.some((feed) => feed.siteId === siteId);
  }

  #others({ siteId, station, source }: Feed): Watched[] {
    return this.#feeds.filter((feed) => feed.siteId !== siteId || feed.station !== station || feed.source !== source);
  }

  #check(): void {
    for (const feed of this.#feeds) {
      const silentMs = Date.now() - feed.heardAt;
      if (feed.silent || silentMs <= feed.patienceMs) continue;
      this.#feeds = [...this.#others(feed), { ...feed, silent: true }];
      const duration =
        silentMs < 2 * MINUTE_MS
          ? `${Math.round(silentMs / 1000)} seconds`
          : `${Math.round(silentMs / MINUTE_MS)} minutes`;
      this.onSilence(feed, `No positions have come from ${feed.source} for ${duration}.`, silentMs);
    }
  }
}
