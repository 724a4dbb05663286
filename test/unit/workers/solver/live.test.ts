import { expect, test } from 'vitest';
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS, dayOf } from '../../../../src/core/basics/time';
import { mean } from '../../../../src/core/statistics/moments';
import { Framer, joinBytes } from '../../../../src/formats/ubx/framer';
import { Feed } from '../../../../src/receiver/feed';
import { commonSteps } from '../../../../src/receiver/setup';
import { noticeSentence } from '../../../../src/receiver/simulated/output';
import { RIG_PLACES } from '../../../../src/receiver/simulated/rig';
import { SimulatedTimingDevice } from '../../../../src/receiver/simulated/timingDevice';
import { Status } from '../../../../src/receiver/status';
import { hasRawData } from '../../../../src/store/raw/presence';
import { storeChunk } from '../../../../src/store/recordings';
import { getSite, updateSite } from '../../../../src/store/sites';
import { readSolvedDay } from '../../../../src/store/solved';
import { importFile } from '../../../../src/workers/monitor/importFile';
import { planRovers } from '../../../../src/workers/solver/plan';
import { solveBaseline } from '../../../../src/workers/solver/solve';
import { surveySolving } from '../../../../src/workers/solver/survey';
import { testSite } from '../../../support/monitor';
import { START_MS } from '../../receiver/support';

const SOLVER = { solver: { base: 'base' } };

/** An LEA-6T from its port to the store. */
function recorder(siteId, station) {
  const [status, chunks, log] = [new Status(), [], []];
  const feed = new Feed({ siteId, station, role: 'rover' }, { onChunk: (chunk) => chunks.push(chunk) });
  const framer = new Framer((frame) => (status.read(frame), feed.read(frame, status.clock.nowMs)));
  const device = new SimulatedTimingDevice(station, [...RIG_PLACES[station]], (bytes) => framer.push(bytes));
  for (const { bytes } of commonSteps({ generation: 6, via: 'usb', rtk: false })) device.receive(bytes);
  async function record(startMs, seconds) {
    for (let second = 0; second < seconds; second++) {
      device.epoch(startMs + second * SECOND_MS);
      if (second % 20 === 19) feed.flush();
    }
    feed.flush();
    log.push(...chunks.map(({ bytes }) => bytes));
    await Promise.all(chunks.splice(0).map((chunk) => storeChunk(siteId, station, chunk)));
  }
  return { station, device, log, record };
}

async function solve(siteId) {
  for (const job of await planRovers(siteId)) await solveBaseline(job);
  return surveySolving(siteId);
}

const solvedOf = async (siteId) => readSolvedDay(siteId, (await getSite(siteId)).baselines[0], dayOf(START_MS));

test('live positions equal those of the recording, over a full hour, new orbits and a gap', async () => {
  const [live, later] = [await testSite({}, SOLVER), await testSite({}, SOLVER)];
  const [base, rover] = ['base', 'r1'].map((station) => recorder(live.id, station));
  const statuses = [];
  for (let step = 0; step < 14; step++) {
    const startMs = START_MS + 2 * HOUR_MS - 16 * MINUTE_MS + step * 131 * SECOND_MS;
    if (step === 12) rover.device.enuM[0] += 0.02;
    await base.record(startMs, 131);
    // One receiver's bytes may be stored before the other's.
    if (step % 4 === 1) await solve(live.id);
    await rover.record(startMs, step === 9 ? 120 : 131);
    statuses.push((await solve(live.id)).baselines[0].latestStatus);
  }
  expect([statuses[0], statuses.at(-1)]).toEqual(['searching', 'fixed']);

  for (const { station, log } of [rover, base])
    await importFile(later.id, `${station}.ubx`, new Blob([joinBytes(log)]));
  await solve(later.id);
  const solved = await solvedOf(live.id);
  expect(solved).toEqual(await solvedOf(later.id));
  expect(solved.timeMs).toHaveLength(14 * 131 - 11);
  expect(Math.abs(mean(solved.enuMm[0].slice(-200)) - 1000 * RIG_PLACES.r1[0] - 20)).toBeLessThan(3);
}, 60_000);

test('a recording costs nothing until there is a base, and undated bytes from a fast computer clock hide none', async () => {
  const { id } = await testSite();
  const receivers = ['base', 'r1'].map((station) => recorder(id, station));
  const aheadMs = START_MS + DAY_MS;
  await storeChunk(id, 'r1', { startMs: aheadMs, endMs: aheadMs + 1, bytes: noticeSentence() });
  for (const { record } of receivers) await record(START_MS, 60);
  expect([await hasRawData(id), (await solve(id)).stations]).toEqual([false, []]);

  await updateSite(id, (site) => Object.assign(site, SOLVER));
  expect([await hasRawData(id), (await solve(id)).baselines[0].epochs]).toEqual([true, 60]);
  for (const { record } of receivers) await record(START_MS + MINUTE_MS, 60);
  expect((await solve(id)).baselines[0].epochs).toBe(120);
});
