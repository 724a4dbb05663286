/** Turns recordings and u-blox logs into hours of observations, and into orbits. */
import { HOUR_MS, MINUTE_MS, SECOND_MS, floorTo, gpsNow, type Period } from '../../core/basics/time';
import { Clock } from '../../formats/ubx/clock';
import { Framer } from '../../formats/ubx/framer';
import { RawReader } from '../../formats/ubx/rawReader';
import { storeObservations } from '../../store/raw/observations';
import { storeOrbits } from '../../store/raw/orbits';
import { RawRecords, writingRaw, type Decoding } from '../../store/raw/records';
import { listRecordings, readRecording, recordedPeriods } from '../../store/recordings';
import { getSite } from '../../store/sites';

/** Read before a period: an ephemeris takes a minute to arrive, and a slip shows only against the epoch before. */
const LEAD_MS = 1.5 * MINUTE_MS;
/** A chunk is filed by the receiver's clock, which is not quite its epochs' stamps. */
const SLACK_MS = 2000;

/** A recording that ends this near to now is still running. */
const RUNNING_MS = 10 * SECOND_MS;

/**
 * Gives the end of the last chunk that had a date. Those without are filed by the computer's clock, and if that is
 * ahead, they lie beyond data that is still to come.
 */
async function decodePeriod(siteId: string, station: string, period: Period): Promise<number> {
  let datedToMs = period.startMs;
  for await (const { startMs, endMs } of recordedPeriods(siteId, station, period, HOUR_MS)) {
    const [reader, clock] = [new RawReader(), new Clock()];
    const framer = new Framer((frame) => (clock.read(frame), reader.read(frame)));
    for await (const chunk of readRecording(siteId, station, { startMs: startMs - LEAD_MS, endMs })) {
      framer.push(chunk.bytes);
      if (chunk.endMs < (clock.nowMs ?? 0) + SLACK_MS) datedToMs = Math.max(datedToMs, chunk.endMs);
    }
    framer.flush();
    const { observations, ephemerides } = reader.take();
    if (ephemerides.length > 0) await storeOrbits(siteId, ephemerides);
    // The receiver's own position changes with every epoch. The solver finds one from the codes.
    await storeObservations(siteId, station, observations, [{ fromMs: 0, setup: {} }], startMs - SLACK_MS);
  }
  return Math.min(datedToMs, period.endMs);
}

const NOTHING: Decoding = { throughMs: 0, pending: [] };

/** Whatever else refreshes the site, as RTK positions do every few seconds, a running recording is taken once a minute. */
const hasNews = (throughMs: number, endMs: number): boolean =>
  (Math.abs(gpsNow() - endMs) < RUNNING_MS ? floorTo(endMs, MINUTE_MS) : endMs) > throughMs;

/** Without a base only logs that were added are decoded, so a site that only records pays nothing for the solver. */
export async function decodeRecordings(siteId: string): Promise<void> {
  const { solver } = await getSite(siteId);
  for (const { station, endMs } of await listRecordings(siteId)) {
    const { throughMs, pending } = (await new RawRecords(siteId).get('decoding', station)) ?? NOTHING;
    if (pending.length === 0 && !(solver && hasNews(throughMs, endMs))) continue;
    for (const period of pending)
      await decodePeriod(siteId, station, { ...period, endMs: Math.min(period.endMs, throughMs) });
    const datedToMs = await decodePeriod(siteId, station, { startMs: throughMs, endMs });
    await writingRaw(siteId, async (records) => {
      const now = (await records.get('decoding', station)) ?? NOTHING;
      await records.put('decoding', [station], { throughMs: datedToMs, pending: now.pending.slice(pending.length) });
    });
  }
}
