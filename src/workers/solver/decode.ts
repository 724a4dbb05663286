/** Turns recordings and u-blox logs into hours of observations, and into orbits. */
import { HOUR_MS, MINUTE_MS, type Period } from '../../core/basics/time';
import { Framer } from '../../formats/ubx/framer';
import { RawReader } from '../../formats/ubx/rawReader';
import { storeObservations } from '../../store/raw/observations';
import { storeOrbits } from '../../store/raw/orbits';
import { RawRecords, writingRaw, type Decoding } from '../../store/raw/records';
import { listRecordings, readRecording, recordedPeriods } from '../../store/recordings';

/** Read before a period: an ephemeris takes a minute to arrive, and a slip shows only against the epoch before. */
const LEAD_MS = 1.5 * MINUTE_MS;
/** A chunk is filed by the receiver's clock, which is not quite its epochs' stamps. */
const SLACK_MS = 2000;

async function decodePeriod(siteId: string, station: string, period: Period): Promise<void> {
  for await (const { startMs, endMs } of recordedPeriods(siteId, station, period, HOUR_MS)) {
    const reader = new RawReader();
    const framer = new Framer((frame) => reader.read(frame));
    for await (const { bytes } of readRecording(siteId, station, { startMs: startMs - LEAD_MS, endMs }))
      framer.push(bytes);
    framer.flush();
    const { observations, ephemerides } = reader.take();
    if (ephemerides.length > 0) await storeOrbits(siteId, ephemerides);
    // The receiver's own position changes with every epoch. The solver finds one from the codes.
    await storeObservations(siteId, station, observations, [{ fromMs: 0, setup: {} }], startMs - SLACK_MS);
  }
}

const NOTHING: Decoding = { throughMs: 0, pending: [] };

export async function decodeRecordings(siteId: string): Promise<void> {
  for (const { station, endMs } of await listRecordings(siteId)) {
    const { throughMs, pending } = (await new RawRecords(siteId).get('decoding', station)) ?? NOTHING;
    if (endMs <= throughMs && pending.length === 0) continue;
    for (const period of pending)
      await decodePeriod(siteId, station, { ...period, endMs: Math.min(period.endMs, throughMs) });
    await decodePeriod(siteId, station, { startMs: throughMs, endMs });
    await writingRaw(siteId, async (records) => {
      const now = (await records.get('decoding', station)) ?? NOTHING;
      await records.put('decoding', [station], { throughMs: endMs, pending: now.pending.slice(pending.length) });
    });
  }
}
