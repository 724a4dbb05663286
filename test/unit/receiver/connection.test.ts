import { describe, expect, test } from 'vitest';
import { encodeSettings } from '../../../src/formats/ubx/keys';
import { roleSteps } from '../../../src/receiver/setup';
import { simulatedUnit } from '../../../src/receiver/simulated/rig';
import { hex } from './support';
import { olderReceiver, useFakeClock, workbench } from './workbench';

useFakeClock();

const LEA_6T = { hardware: '00040007' };
const M8P = { hardware: '00080000', extensions: ['FWVER=HPG 1.40', 'MOD=NEO-M8P-2'], chipId: [1, 2, 3, 4, 5] };

async function connected(unit, seconds = 20) {
  const bench = workbench([unit]);
  await bench.run(seconds);
  return { bench, connection: bench.receiverOf(unit).connection };
}

describe('set-up', () => {
  test('an LEA-6T is found at 9600 baud, sped up, and asked for RAW and SFRB, one command at a time', async () => {
    const unit = olderReceiver(LEA_6T);
    const { connection } = await connected(unit);
    expect([connection.state, connection.baud, unit.baud, connection.refused]).toEqual([
      'connected',
      115_200,
      115_200,
      [],
    ]);
    expect(unit.commands.slice(2)).toEqual(['08e80301000100', '01021001', '01021101', '01010601', '01013001']);
    expect(unit.overlapped).toBe(false);
  });

  test('an M8P is asked for RAWX, SFRBX and RELPOSNED, and a refusal is reported and passed over', async () => {
    const unit = olderReceiver({ ...M8P, refuses: ['01021301'] });
    const { connection } = await connected(unit);
    expect([connection.identity.chipId, connection.refused]).toEqual(['0102030405', ['RXM-SFRBX']]);
    expect(unit.commands).toEqual(expect.arrayContaining(['01021501', '01013c01']));
    // CFG-CFG would save the settings.
    expect(unit.commands.filter((command) => command.startsWith('09'))).toEqual([]);
  });

  test('a receiver that answers nothing is still listened to', async () => {
    const unit = olderReceiver({ ...LEA_6T, deaf: true });
    const { bench, connection } = await connected(unit);
    bench.assign(unit, 'a4');
    await bench.run(5);
    expect([connection.state, connection.identity.model, connection.status.fix.kind]).toEqual([
      'connected',
      undefined,
      'standalone',
    ]);
    expect(bench.chunks.length).toBeGreaterThan(0);
  });

  test('settings go to RAM only, with the size that their key gives', () => {
    const frame = encodeSettings([
      [0x30210001, 1000],
      [0x20030006, -5],
      [0x40030003, -2],
    ]);
    expect(frame.subarray(2, -2)).toEqual(
      hex('06 8a 17 00  00 01 00 00  01002130 e803  06000320 fb  03000340 feffffff'),
    );
  });

  test('an M8P base gets its fixed position in CFG-TMODE3', () => {
    const base = { positionM: [1.2345, -1.2345, 0], surveySeconds: 0, surveyAccuracyM: 0 };
    const [{ bytes }] = roleSteps({ generation: 8, via: 'usb', rtk: true }, base);
    expect(bytes.subarray(2, 26)).toEqual(hex('06 71 28 00  0000 0200  7b000000 85ffffff 00000000  2d d3 00 00'));
  });
});

describe('recovery', () => {
  test.each(['BufferOverrunError', 'FramingError', 'ParityError', 'BreakError'])(
    'reading goes on after a %s',
    async (name) => {
      const unit = simulatedUnit('r1');
      const { bench, connection } = await connected(unit, 2);
      unit.port.fail(name);
      await bench.run(6);
      expect([connection.state, connection.readErrors, connection.status.clock.nowMs]).toEqual([
        'connected',
        1,
        bench.nowMs - 1000,
      ]);
    },
  );

  test('a dead stream is never "connected", and is taken up again when it returns', async () => {
    const unit = simulatedUnit('r1');
    const { bench, connection } = await connected(unit, 2);
    bench.units = [];
    await bench.run(4);
    expect(connection.state).toBe('silent');
    for (let second = 0; second < 60; second++) {
      await bench.run(1);
      expect(connection.state).not.toBe('connected');
    }
    bench.units = [unit];
    await bench.run(5);
    expect(connection.state).toBe('connected');
  });

  test('a receiver that loses power behind its bridge is found and set up again', async () => {
    const unit = olderReceiver(LEA_6T);
    const { bench, connection } = await connected(unit);
    bench.assign(unit, 'a4');
    Object.assign(unit, { baud: 9600, commands: [] });
    await bench.run(40);
    expect([connection.state, unit.baud, bench.receiverOf(unit).assignment.station]).toEqual([
      'connected',
      115_200,
      'a4',
    ]);
    expect(unit.commands).toContain('01021001');
  });

  test('a busy port is reported and opened once it is free, and is closed again when detached', async () => {
    const unit = simulatedUnit('r1');
    await unit.port.open({ baudRate: 9600 });
    const { bench, connection } = await connected(unit, 3);
    expect(connection.state).toBe('blocked');
    await unit.port.close();
    await bench.run(4);
    expect(connection.state).toBe('connected');
    await bench.network.detach(unit.port);
    expect(unit.port.baudRate).toBeUndefined();
  });
});

describe('telling receivers apart', () => {
  async function stationsAfterReload(before, after) {
    const first = workbench(before);
    await first.run(20);
    before.forEach((unit, index) => first.assign(unit, `a${index}`));
    const second = workbench(after, first.saved);
    await second.run(20);
    return after.map((unit) => second.receiverOf(unit).assignment?.station);
  }
  const legacy = (count) => Array.from({ length: count }, () => olderReceiver(LEA_6T));

  test('by chip id, in any order', async () => {
    expect(await stationsAfterReload(['r1', 'r2'].map(simulatedUnit), ['r2', 'base', 'r1'].map(simulatedUnit))).toEqual(
      ['a1', undefined, 'a0'],
    );
  });

  test('the only receiver without a chip id is recognised', async () => {
    expect(await stationsAfterReload(legacy(1), legacy(1))).toEqual(['a0']);
  });

  test.each([
    [2, 2],
    [2, 1],
    [1, 2],
  ])('with %i known and %i present, none is guessed', async (known, present) => {
    expect((await stationsAfterReload(legacy(known), legacy(present))).filter(Boolean)).toEqual([]);
  });
});
