import { describe, expect, test, vi } from 'vitest';
import { ecefFromGeographic } from '../../../src/core/basics/geodesy';
import { WEEK_MS, calendarFromGps, gpsFromWeek } from '../../../src/core/basics/time';
import { placeOf } from '../../../src/core/model/frame';
import { encodeBasePosition } from '../../../src/formats/rtcm/messages';
import { decode, encode } from '../../../src/formats/ubx/codec';
import { joinBytes } from '../../../src/formats/ubx/framer';
import { PROTOCOL_KEYS } from '../../../src/formats/ubx/keys';
import { NAV_PVT, NAV_SOL } from '../../../src/formats/ubx/messages';
import { withRightWeek } from '../../../src/formats/ubx/rollover';
import { RtkReader } from '../../../src/formats/ubx/rtk';
import { CorrectionPipe } from '../../../src/receiver/corrections';
import { Relay } from '../../../src/receiver/relay';
import { correctionMessage, solutionMessage, vectorMessage } from '../../../src/receiver/simulated/output';
import { simulatedUnit, unitWith } from '../../../src/receiver/simulated/rig';
import { hasShared } from '../../support/shared';
import { START_MS, frameOf, framesOf, realLog, rinexOf } from './support';
import { olderReceiver, useFakeClock, workbench } from './workbench';

useFakeClock();

async function pair(base = simulatedUnit('base'), rover = simulatedUnit('r1')) {
  const bench = workbench([base, rover]);
  await bench.run(8);
  bench.network.keepBase({ siteId: 'site', station: 'base' }, { surveySeconds: 2, surveyAccuracyM: 3 });
  bench.assign(base, 'base', 'base');
  bench.assign(rover, 'r1');
  await bench.run(15);
  return { bench, base, rover };
}

const recorded = (bench, name) =>
  framesOf(joinBytes(bench.chunks.filter(({ station }) => station === name).map(({ bytes }) => bytes)));

describe('set-up', () => {
  test('MSM4 that a base has saved is switched off', async () => {
    const { bench } = await pair();
    const types = recorded(bench, 'base').map(({ type }) => type);
    expect([types.includes(1077), types.slice(-30).includes(1074)]).toEqual([true, false]);
    expect(bench.epochs.length).toBeGreaterThan(0);
  });

  test('of a base that keeps sending both kinds, only the fuller is relayed', () => {
    const relay = new Relay(undefined, () => {});
    const epoch = [1074, 1077, 1094].map((type) => frameOf(correctionMessage(0, type)));
    relay.admits(frameOf(encodeBasePosition([4e6, 7e5, 4.8e6])));
    epoch.forEach((frame) => relay.admits(frame));
    expect(epoch.map((frame) => relay.admits(frame))).toEqual([false, true, true]);
  });

  test('an X20P without GLONASS corrections is a base with no complaint', async () => {
    const { bench, base } = await pair(unitWith('base', { model: 'X20P' }));
    expect(bench.receiverOf(base).connection).toMatchObject({ refused: [], hasRtk: true });
    expect(bench.epochs.length).toBeGreaterThan(0);
  });

  test('an F9P with its UBX output off is switched on', async () => {
    const { bench } = await pair(undefined, unitWith('r1', { saved: [[PROTOCOL_KEYS.usb.ubxOut, 0]] }));
    expect(bench.epochs.length).toBeGreaterThan(0);
  });

  test('an LEA-6T that sends nothing at all is found in the second search', async () => {
    const unit = olderReceiver({ hardware: '00040007', mute: true });
    const bench = workbench([unit]);
    await bench.run(45);
    expect(bench.receiverOf(unit).connection).toMatchObject({ state: 'connected', baud: 115_200 });
  });
});

describe('stale corrections', () => {
  test('do not pile up in the write buffer of a port that takes nothing', async () => {
    const { bench, rover } = await pair();
    rover.port.stall(true);
    let most = 0;
    for (let second = 0; second < 80; second++) {
      bench.receiverOf(rover).connection.sendCorrection(new Uint8Array(1000));
      await bench.run(1);
      most = Math.max(most, rover.port.unsentBytes);
    }
    expect(most).toBeGreaterThan(10_000);
    expect(most).toBeLessThan(17_000);
    const stored = bench.epochs.length;
    rover.port.stall(false);
    await bench.run(8);
    expect(bench.epochs.length).toBeGreaterThan(stored);
  });

  test('are not written faster than a UART carries them', () => {
    let written = 0;
    const pipe = new CorrectionPipe({ write: (bytes) => (written += bytes.length) }, 9600, false);
    for (let second = 0; second < 100; second++) {
      for (let frame = 0; frame < 5; frame++) pipe.send(new Uint8Array(400));
      vi.advanceTimersByTime(1000);
    }
    // 9600 baud carry 960 bytes a second.
    expect(written / 960).toBeGreaterThan(99);
    expect(written / 960).toBeLessThan(103);
  });
});

describe('bases that all call themselves 0', () => {
  const FIRST = [48.78, 9.17, 300];
  const OTHER = [48.781, 9.17, 300];
  const SURVEYED_AGAIN = [48.78002, 9.17, 301];
  const epochsOf = (origin, enuM, count = 12) => Array.from({ length: count }, () => ({ origin, enuM }));

  function read(epochs, messagesOf, reader = new RtkReader()) {
    epochs.forEach(({ origin, enuM }, second) => {
      const timeMs = START_MS + 1000 * second;
      const enuMm = enuM.map((metres) => metres * 1000);
      const roverM = ecefFromGeographic(placeOf({ kind: 'earth', origin }, enuMm));
      const messages = {
        vector: vectorMessage(timeMs, enuM),
        solution: solutionMessage(timeMs, 'fixed', roverM, 9),
        announcement: encodeBasePosition(ecefFromGeographic(origin)),
      };
      for (const name of messagesOf) reader.read(frameOf(messages[name]), START_MS);
    });
    reader.closeEpoch();
    return reader;
  }

  describe.each([[['solution', 'vector']], [['vector', 'solution']], [['announcement', 'vector']]])('%s', (order) => {
    const first = epochsOf(FIRST, [4000, 3000, 10]);

    test('another base is no movement, also after a reload', () => {
      const other = epochsOf(OTHER, [4000, 2889, 10]);
      expect(read([...first, ...other, ...first], order).foreignEpochs).toBe(12);
      expect(read(other, order, new RtkReader(0, read(first, order).origin)).take()).toBeUndefined();
    });

    test('a slide of metres is kept, before and after the base is surveyed again', () => {
      const slid = epochsOf(FIRST, [4003, 3000, 9]);
      const later = [...epochsOf(SURVEYED_AGAIN, [4003, 3000, 9]), ...epochsOf(SURVEYED_AGAIN, [4008, 3000, 7])];
      expect(read([...first, ...slid, ...later], order).take().timeMs).toHaveLength(48);
    });
  });

  test.skipIf(!hasShared)('the fixed epochs of a real rover have one base', () => {
    const reader = new RtkReader();
    for (const frame of framesOf(realLog('pyUBX_relposned1.bin'))) reader.read(frame, START_MS);
    reader.closeEpoch();
    expect([reader.take().timeMs.length, reader.foreignEpochs]).toEqual([3, 0]);
  });
});

describe('a receiver whose week has rolled over', () => {
  test('is recorded under today’s date', async () => {
    vi.setSystemTime(calendarFromGps(START_MS));
    const unit = olderReceiver({ hardware: '00040007', week: 2300 - 1024 });
    const bench = workbench([unit]);
    await bench.run(20);
    bench.assign(unit, 'a4');
    await bench.run(5);
    expect(bench.chunks[0].startMs - START_MS).toBe(20_000);
    expect(decode(NAV_SOL, recorded(bench, 'a4')[0]).week).toBe(2300);
  });

  test('has its calendar date put right, and an old date that is no rollover is left', () => {
    const frame = frameOf(encode(NAV_PVT, { year: 1999, month: 8, day: 22, valid: 3 }));
    // The second rollover of GPS began week 2048 on 7 April 2019.
    const right = frameOf(withRightWeek(frame, gpsFromWeek(2048, 0)).bytes);
    expect(decode(NAV_PVT, right)).toMatchObject({ year: 2019, month: 4, day: 7 });
    expect(withRightWeek(frame, gpsFromWeek(2048, 0) + 10 * WEEK_MS)).toBe(frame);
  });

  test.skipIf(!hasShared)('gives RINEX of the right year from a real LEA stream', async () => {
    const frames = framesOf(realLog('rtklib_20080526.ubx'));
    const bytes = joinBytes(frames.map((frame) => withRightWeek(frame, gpsFromWeek(1481 + 1024, 0)).bytes));
    const { observations, navigation } = await rinexOf(bytes);
    expect(observations).toContain('> 2028 01 10');
    expect(navigation).toMatch(/^G\d\d 2028 01 10/m);
  });
});
