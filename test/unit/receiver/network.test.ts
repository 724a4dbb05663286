import { expect, test } from 'vitest';
import { distance } from '../../../src/core/basics/triple';
import { placeOf } from '../../../src/core/model/frame';
import { ecefFromGeographic } from '../../../src/core/basics/geodesy';
import { mean } from '../../../src/core/statistics/moments';
import { basePositionOf, encodeBasePosition } from '../../../src/formats/rtcm/messages';
import { joinBytes } from '../../../src/formats/ubx/framer';
import { Relay } from '../../../src/receiver/relay';
import { RIG_PLACES, simulatedUnit } from '../../../src/receiver/simulated/rig';
import { frameOf, framesOf } from './support';
import { useFakeClock, workbench } from './workbench';

useFakeClock();

const PLACE = { siteId: 'site', station: 'base' };
const QUICK_SURVEY = { surveySeconds: 10, surveyAccuracyM: 3 };

async function monitoring() {
  const bench = workbench(['base', 'r1', 'r2'].map(simulatedUnit));
  await bench.run(1);
  bench.network.keepBase(PLACE, QUICK_SURVEY);
  for (const unit of bench.units) bench.assign(unit, unit.name, unit.name === 'base' ? 'base' : 'rover');
  await bench.run(8);
  expect(bench.epochs).toEqual([]);
  expect(bench.receiverOf(bench.units[0]).connection.status.survey.seconds).toBeGreaterThan(5);
  await bench.run(40);
  return bench;
}

const recordingOf = (bench, name) =>
  joinBytes(bench.chunks.filter(({ station }) => station === name).map(({ bytes }) => bytes));

test('a surveyed base corrects two rovers, whose vectors and raw bytes are stored', async () => {
  const bench = await monitoring();
  for (const name of ['r1', 'r2']) {
    const epochs = bench.epochs.filter(({ from, to }) => from === 'base' && to === name);
    expect(epochs.length).toBeGreaterThan(30);
    expect(
      distance(
        [0, 1, 2].map((c) => mean(epochs.map(({ enuM }) => enuM[c]))),
        RIG_PLACES[name],
      ),
    ).toBeLessThan(0.006);
    expect(framesOf(recordingOf(bench, name)).filter(({ type }) => type === 0x0215).length).toBeGreaterThanOrEqual(
      48 - 3,
    );
  }
  expect(bench.epochs.filter(({ to }) => to === 'base')).toEqual([]);
  expect(bench.receiverOf(bench.units[1]).connection.status.correctionAgeSeconds).toBeLessThanOrEqual(1);
});

test('after a power cut the base is given its kept position, and does not survey again', async () => {
  const { saved } = await monitoring();
  const again = workbench(['r1', 'base'].map(simulatedUnit), saved);
  await again.run(8);
  expect(framesOf(recordingOf(again, 'base')).map(basePositionOf).find(Boolean)).toEqual(saved.bases[0].positionM);
  expect(again.epochs.length).toBeGreaterThan(0);
  expect(again.network.missing.map(({ station }) => station)).toEqual(['r2']);
});

test('a new survey reports how far the coordinates of the base have shifted', async () => {
  const bench = await monitoring();
  const firstM = bench.saved.bases[0].positionM;
  bench.network.setBase(PLACE, QUICK_SURVEY);
  await bench.run(15);
  expect(bench.shiftsM).toEqual([distance(bench.saved.bases[0].positionM, firstM)]);
  expect(bench.shiftsM[0]).toBeGreaterThan(0.1);
  expect(bench.alarms).toEqual([]);
});

test('without its base a rover shows the age of its corrections, and then stores nothing', async () => {
  const bench = await monitoring();
  await bench.network.detach(bench.units[0].port);
  await bench.run(70);
  const stored = bench.epochs.length;
  await bench.run(10);
  expect(bench.epochs).toHaveLength(stored);
  expect(bench.receiverOf(bench.units[1]).connection.status.correctionAgeSeconds).toBeGreaterThanOrEqual(80);
});

test('a base that announces another position raises one alarm and is not relayed', async () => {
  const bench = await monitoring();
  const [base] = bench.units;
  const { relay } = bench.receiverOf(base);
  const relayed = relay.relayedFrames;
  base.device = {
    epoch: () => base.port.send(encodeBasePosition(bench.saved.bases[0].positionM.map((value) => value + 0.01))),
  };
  await bench.run(3);
  expect([relay.relayedFrames, bench.alarms]).toEqual([relayed, [expect.stringContaining('another position')]]);
});

test('absolute positions become the same vector, whichever coordinates the base is given', () => {
  for (const origin of [
    [48.78, 9.17, 300],
    [48.78002, 9.17001, 302],
  ]) {
    const relay = new Relay(ecefFromGeographic(origin), () => {});
    const coordinates = placeOf({ kind: 'earth', origin }, [400_000, -300_000, 12_000]).map((value) =>
      Float64Array.of(value),
    );
    const positions = { kind: 'geographic', timeMs: Float64Array.of(0), coordinates, fixed: Uint8Array.of(1) };
    expect(relay.vectorsFrom(positions)).toBeUndefined();
    for (let i = 0; i < 10; i++) relay.admits(frameOf(encodeBasePosition(ecefFromGeographic(origin))));
    expect(
      distance(
        relay.vectorsFrom(positions).coordinates.map(([value]) => value),
        [400, -300, 12],
      ),
    ).toBeLessThan(1e-6);
  }
});

test('a full disk stops the recording with an alarm, until it is resumed', async () => {
  const bench = await monitoring();
  const stored = bench.chunks.length;
  bench.diskFull = true;
  await bench.run(10);
  bench.diskFull = false;
  await bench.run(5);
  expect(bench.alarms.filter((message) => message.includes('Recording has stopped. The disk is full.'))).toHaveLength(
    1,
  );
  expect(bench.alarms).toHaveLength(3);
  expect(bench.chunks).toHaveLength(stored);
  bench.network.recorder.resume();
  await bench.run(5);
  expect(bench.chunks.length).toBeGreaterThan(stored);
});

test('a station takes one receiver, and a site one base', async () => {
  const bench = await monitoring();
  expect(() => bench.assign(bench.units[2], 'r1')).toThrow('Another receiver is connected as r1');
  expect(() => bench.assign(bench.units[2], 'r2', 'base')).toThrow('has a base already');
  expect(bench.receiverOf(bench.units[2]).assignment).toMatchObject({ station: 'r2', role: 'rover' });
});
