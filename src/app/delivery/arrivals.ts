/** When live data last really came for each site, by this computer's clock. Waiting for it does not count. */

interface Arrival {
  atMs: number;
  /** Until then, silence is normal for at least one of its stations. */
  overdueMs: number;
}

export const arrivals = new Map<string, Arrival>();

export function noteData(siteId: string, atMs: number, patienceMs: number): void {
  const known = arrivals.get(siteId) ?? { atMs: 0, overdueMs: 0 };
  arrivals.set(siteId, {
    atMs: Math.max(known.atMs, atMs),
    overdueMs: Math.max(known.overdueMs, atMs + patienceMs),
  });
}
