/** Which stations are being fed as we watch, and which of them have fallen silent. */
import { silencesOf, type Hearing } from '../../core/alarms/silence';
import { namesText, spanText } from '../../core/basics/words';

const CHECK_MS = 5000;

export interface Feed {
  siteId: string;
  station: string;
  /** Such as "the watched folder". */
  source: string;
  /** Silence for longer than this turns the light grey and raises an alarm. A slow station waits until it is overdue. */
  patienceMs: number;
  /** The station that it is solved against. While that one's own feed is silent, there is one alarm, and it is the base's. */
  base?: string;
}

type Place = Pick<Feed, 'siteId' | 'station'>;
type Watched = Feed & Hearing;

export interface SilenceWatcher {
  /** How long a station may be silent by its own interval; 0 where that is not known. */
  overdueMs(place: Place): number;
  fellSilent(place: Place, reason: string, silentMs: number): void;
  isHeard(place: Place): void;
}

const at =
  (place: Place) =>
  (other: Place): boolean =>
    other.siteId === place.siteId && other.station === place.station;

export class Live {
  #feeds = $state.raw<Watched[]>([]);
  /** Those with an alarm of their own, and the rovers that are without positions for it. */
  #silent = $state.raw<(Place & { rovers: string[] })[]>([]);
  #holds = $state(0);
  /** While true, the page must not be reloaded. */
  readonly active = $derived(this.#feeds.length > 0 || this.#holds > 0);

  constructor(private readonly watcher: SilenceWatcher) {
    setInterval(() => this.#check(), CHECK_MS);
  }

  /** Positions have come, at `heardAt` by this computer's clock. The first call starts the watch on the station. */
  heard(feed: Feed, heardAt = Date.now()): void {
    const before = this.#feeds.find((other) => at(feed)(other) && other.source === feed.source);
    const wasSilent = this.#silent.some(at(feed));
    const fresh = Date.now() - heardAt <= this.#patienceOf(feed);
    const backAt = wasSilent && fresh ? heardAt : before?.backAt;
    this.#feeds = [...this.#feeds.filter((other) => other !== before), { ...feed, heardAt, backAt }];
    if (!fresh) return;
    if (wasSilent) this.#silent = this.#silent.filter((other) => !at(feed)(other));
    // The alarm may have been raised before the page was loaded, or in another tab.
    this.watcher.isHeard(feed);
  }

  /** No more data is expected from that source; for one station, or for all. */
  end(source: string, station?: string): void {
    this.#feeds = this.#feeds.filter(
      (feed) => feed.source !== source || (station !== undefined && feed.station !== station),
    );
    this.#silent = this.#silent.filter((place) => this.#feeds.some(at(place)));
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

  /** Whether it, or its base, has fallen silent. */
  isSilent(siteId: string, station: string): boolean {
    return this.#silent.some(
      (one) => one.siteId === siteId && (one.station === station || one.rovers.includes(station)),
    );
  }

  feeds(siteId: string): boolean {
    return this.#feeds.some((feed) => feed.siteId === siteId);
  }

  #patienceOf(feed: Feed): number {
    return Math.max(feed.patienceMs, this.watcher.overdueMs(feed));
  }

  #check(): void {
    const now = Date.now();
    const hearings = this.#feeds.map((feed) => ({ ...feed, patienceMs: this.#patienceOf(feed) }));
    const siteIds = hearings.map(({ siteId }) => siteId).filter((id, i, all) => all.indexOf(id) === i);
    const silences = siteIds.flatMap((id) =>
      silencesOf(
        hearings.filter(({ siteId }) => siteId === id),
        now,
      ),
    );
    for (const { hearing, rovers } of silences) {
      if (this.#silent.some(at(hearing))) continue;
      const silentMs = now - hearing.heardAt;
      const lack = `from ${hearing.source} for ${spanText(silentMs)}`;
      const reason =
        rovers.length === 0
          ? `No positions have come ${lack}.`
          : `No data of this base has come ${lack}. Without it there are no positions of ${namesText(rovers)}.`;
      this.watcher.fellSilent(hearing, reason, silentMs);
    }
    const silent = silences.map(({ hearing: { siteId, station }, rovers }) => ({ siteId, station, rovers }));
    if (JSON.stringify(silent) !== JSON.stringify(this.#silent)) this.#silent = silent;
  }
}
