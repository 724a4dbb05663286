import { describe, expect, test } from 'vitest';
import { WEEK_MS, formatIso, gpsFromWeek } from '../../../../src/core/basics/time';
import { distance, norm } from '../../../../src/core/basics/triple';
import { basePositionOf, encodeBasePosition } from '../../../../src/formats/rtcm/messages';
import { Clock } from '../../../../src/formats/ubx/clock';
import { decode, encode, ubxFrame } from '../../../../src/formats/ubx/codec';
import { gpsSubframeOf } from '../../../../src/formats/ubx/ephemeris';
import { fixOf } from '../../../../src/formats/ubx/fix';
import { chipIdOf, modelOf } from '../../../../src/formats/ubx/identity';
import { NAV_HPPOSLLH, NAV_PVT, NAV_RELPOSNED, NAV_SVIN, RXM_RAWX } from '../../../../src/formats/ubx/messages';
import { RtkReader } from '../../../../src/formats/ubx/rtk';
import { Status } from '../../../../src/receiver/status';
import { hasShared } from '../../../support/shared';
import { START_MS, frameOf, framesOf, realLog, simulatedLog } from '../../receiver/support';

const FIXED = 0b10111;

function positionsOf(frames, nearMs = START_MS, reader = new RtkReader()) {
  for (const frame of frames) reader.read(frame, nearMs);
  reader.closeEpoch();
  return reader.take();
}

const vector = (values) => frameOf(encode(NAV_RELPOSNED[1], { version: 1, flags: FIXED, ...values }));
const pvt = (towMs, flags) => frameOf(encode(NAV_PVT, { towMs, fixType: 3, flags }));
const precise = (towMs, invalid = 0) =>
  frameOf(
    encode(NAV_HPPOSLLH, {
      towMs,
      invalid,
      latitudeE7: -337_000_001,
      latitudeRest: -23,
      longitudeE7: 91_700_000,
      longitudeRest: 45,
      heightMm: 300_001,
      heightRest: 7,
    }),
  );

function statusOf(log) {
  const status = new Status();
  for (const frame of framesOf(log)) status.read(frame);
  return status;
}

describe('RTK positions', () => {
  test.each([
    [0, 40, 20, 36],
    [1, 64, 32, 60],
  ])(
    'RELPOSNED version %i gives east, north and up with the high-precision parts',
    (version, size, restAt, flagsAt) => {
      const payload = Buffer.alloc(size);
      payload[0] = version;
      [5000, 123, -456, 78].forEach((value, i) => payload.writeInt32LE(value, 4 + 4 * i));
      [45, -67, 89].forEach((value, i) => payload.writeInt8(value, restAt + i));
      payload.writeUInt32LE(FIXED, flagsAt);
      const { kind, timeMs, coordinates } = positionsOf([frameOf(ubxFrame(0x013c, payload))]);
      expect([kind, timeMs[0], ...coordinates.map(([value]) => value)]).toEqual([
        'local',
        gpsFromWeek(2300, 5),
        -4.5667,
        1.2345,
        -0.7889,
      ]);
    },
  );

  test.each([
    ['no corrections', 0b00001],
    ['float', 0b01111],
    ['not valid', 0b10011],
    ['no fix', 0b10110],
    ['an extrapolated base', FIXED | 0x80],
    ['a normalised vector', FIXED | 0x200],
  ])('an epoch with %s is left out', (_, flags) => {
    expect(positionsOf([vector({ flags })])).toBeUndefined();
  });

  test('the week rolls over', () => {
    const { timeMs } = positionsOf([vector({ towMs: WEEK_MS - 1000 }), vector({ towMs: 0 })], 2301 * WEEK_MS - 1000);
    expect([...timeMs]).toEqual([2301 * WEEK_MS - 1000, 2301 * WEEK_MS]);
  });

  test('vectors from another base are not movement', () => {
    const reader = new RtkReader();
    const { timeMs } = positionsOf(
      [vector({ referenceId: 7 }), vector({ towMs: 1000, referenceId: 8 })],
      START_MS,
      reader,
    );
    expect([timeMs.length, reader.foreignEpochs]).toEqual([1, 1]);
  });

  test('HPPOSLLH counts only where NAV-PVT says fixed, whichever comes first', () => {
    const frames = [pvt(0, 0x83), precise(0), precise(1000), pvt(1000, 0x83), pvt(2000, 0x43), precise(2000)];
    const { kind, timeMs, coordinates } = positionsOf([
      ...frames,
      pvt(3000, 1),
      precise(3000),
      precise(4000),
      pvt(5000, 0x83),
      precise(5000, 1),
    ]);
    expect([kind, ...timeMs]).toEqual(['geographic', gpsFromWeek(2300, 0), gpsFromWeek(2300, 1)]);
    expect(coordinates.map(([value]) => value)).toEqual([-33.700000123, 9.170000045, 300.0017]);
  });

  test('vectors are preferred to absolute positions', () => {
    expect(positionsOf([pvt(0, 0x83), precise(0), vector({})]).kind).toBe('local');
  });
});

test('a receiver that has not found the date sets no clock', () => {
  const clock = new Clock();
  clock.read(frameOf(encode(RXM_RAWX, { week: 0, towSeconds: 12 })));
  clock.read(frameOf(encode(NAV_PVT, { year: 2015, month: 10, day: 18, valid: 0 })));
  expect(clock.nowMs).toBeUndefined();
});

test('a base position survives RTCM to 0.1 mm in every octant', () => {
  const positionM = [-3551883.3941, 3887792.9885, -3586953.3527];
  expect(basePositionOf(frameOf(encodeBasePosition(positionM)))).toEqual(positionM);
});

test('the status warns after half a minute of observations without navigation data', () => {
  const frames = framesOf(simulatedLog('r1', 30));
  const without = new Uint8Array(Buffer.concat(frames.filter(({ type }) => type !== 0x0213).map(({ bytes }) => bytes)));
  expect([statusOf(simulatedLog('r1', 30)).lacksNavigation, statusOf(without).lacksNavigation]).toEqual([false, true]);
});

describe.skipIf(!hasShared)('real logs', () => {
  const first = (name, read) => framesOf(realLog(name)).map(read).find(Boolean);

  test('three of four RELPOSNED are fixed, and as long as their own length field says', () => {
    const { coordinates } = positionsOf(framesOf(realLog('pyUBX_relposned1.bin')));
    const lengthsM = [0, 1, 2].map((i) => norm(coordinates.map((column) => column[i])));
    expect(coordinates[0]).toHaveLength(3);
    [1.0187, 1.0168, 1.0203].forEach((lengthM, i) => expect(Math.abs(lengthsM[i] - lengthM)).toBeLessThan(0.00011));
  });

  test.each(['gpsd_neo-m8p_relposned0.log', 'pygnssutils_mixed_rtcm3.log', 'gpsd_neo-m8t.log'])(
    '%s gives no positions',
    (name) => {
      expect(positionsOf(framesOf(realLog(name)))).toBeUndefined();
    },
  );

  test('receivers are identified', () => {
    expect(first('pyubx2_f9p_ucenter.log', modelOf)).toEqual({ name: 'ZED-F9P', firmware: 'HPG 1.32', generation: 9 });
    expect(first('gpsd_ublox8_monver.log', modelOf)).toEqual({ name: 'u-blox 8', firmware: 'SPG 3.01', generation: 8 });
    expect(first('gpsd_ublox8_monver.log', chipIdOf)).toBe('cffb03d259');
  });

  test("the base's RTCM position, its NAV-PVT and its GGA agree", () => {
    const name = 'pygnssutils_mixed_rtcm3.log';
    const announcedM = first(name, basePositionOf);
    expect(first(name, (frame) => decode(NAV_SVIN, frame))).toMatchObject({ seconds: 30, valid: 1, active: 0 });
    expect(distance(first(name, (frame) => frame.protocol === 'ubx' && fixOf(frame)).ecefM, announcedM)).toBeLessThan(
      0.02,
    );
    expect(distance(first(name, (frame) => frame.protocol === 'nmea' && fixOf(frame)).ecefM, announcedM)).toBeLessThan(
      0.15,
    );
  });

  test("the X20P's L2C and L5 frames are kept from the L1 decoder", () => {
    expect(framesOf(realLog('gpsd_x20p_sfrbx.log')).filter(gpsSubframeOf)).toHaveLength(35);
  });

  test('the status comes from UBX, or else from NMEA', () => {
    const old = statusOf(realLog('rtklib_20080526.ubx'));
    expect([formatIso(old.clock.nowMs), old.fix.kind]).toEqual(['2008-05-26T06:03:26', 'differential']);
    expect(old.satellites.find(({ name }) => name === 'G18').elevationDeg).toBeCloseTo(61, -1);
    const timing = statusOf(realLog('gpsd_neo-m8t.log'));
    expect(timing.lacksNavigation).toBe(true);
    expect(timing.satellites.find(({ name }) => name === 'G32').used).toBe(true);
  });
});
