import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { crc24q, rtcmFrame } from '../../../../src/formats/rtcm/frame';
import { ubxFrame } from '../../../../src/formats/ubx/codec';
import { Framer, joinBytes } from '../../../../src/formats/ubx/framer';
import { hasShared } from '../../../support/shared';
import { ascii, framesOf, hex, realLog } from '../../receiver/support';

const SENTENCE = ascii('$GPTXT,01,01,02,ok*49\r\n');
const good = (frames) => frames.filter(({ protocol }) => protocol !== 'other');
const asHex = (parts) => parts.map((bytes) => Buffer.from(bytes).toString('hex'));

test('checks agree with published values', () => {
  expect(ubxFrame(0x0a04)).toEqual(hex('b5 62 0a 04 00 00 0e 34'));
  expect(crc24q(ascii('123456789'))).toBe(0xcde703);
});

test('mixed protocols among noise are found at any chunk size, and no byte is lost', () => {
  const payload = fc.uint8Array({ minLength: 2, maxLength: 300 });
  const frame = fc.oneof(
    payload.map((bytes) => ubxFrame(0x0215, bytes)),
    payload.map(rtcmFrame),
    fc.constant(SENTENCE),
  );
  const noise = fc.oneof(
    fc.uint8Array({ maxLength: 20 }),
    fc.constantFrom(...['b5', 'b5 62 02 15 00 10', 'd3 03 ff', '24 47'].map(hex)),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(noise, frame), { minLength: 1 }), fc.integer({ min: 1, max: 400 }), (pairs, size) => {
      const stream = joinBytes(pairs.flat());
      const frames = framesOf(stream, size);
      expect(asHex(good(frames).map(({ bytes }) => bytes))).toEqual(asHex(pairs.map(([, bytes]) => bytes)));
      expect(asHex([joinBytes(frames.map(({ bytes }) => bytes))])).toEqual(asHex([stream]));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each([
  ['a length of 65535', 'b5 62 01 07 ff ff'],
  ['a length that reaches over the next frames', 'b5 62 01 07 20 00'],
  ['a length of zero', 'b5 62 01 07 00 00'],
  ['zeros after the sync', 'b5 62 00 00 00 00 00 00'],
  ['a false RTCM length', 'd3 00 20'],
])('%s swallows no frame and counts as damage', (_, fault) => {
  const frames = [];
  const framer = new Framer((frame) => frames.push(frame));
  framer.push(joinBytes([SENTENCE, hex(fault), ubxFrame(0x0501, [6, 1]), SENTENCE, SENTENCE]));
  expect(good(frames).map(({ protocol }) => protocol)).toEqual(['nmea', 'ubx', 'nmea', 'nmea']);
  expect(framer.damaged).toBe(1);
});

test('a sentence with a wrong checksum is no frame', () => {
  expect(good(framesOf(ascii('$GPTXT,01,01,02,ok*48\r\n')))).toEqual([]);
});

describe.skipIf(!hasShared)('real logs give their counts at any chunk size', () => {
  test.each([
    ['rtklib_20080526.ubx', { [0x0210]: 242, [0x0211]: 842 }],
    ['qzsl6tool_20230919.ubx', { [0x0215]: 36, [0x0213]: 954 }],
    ['gpsd_neo-m8t.log', { [0x0215]: 39, [0x0213]: 0 }],
    ['gpsd_x20p_sfrbx.log', { [0x0213]: 408 }],
    ['gpsd_neo-m8p_relposned0.log', { [0x013c]: 59 }],
    ['gpsd_ublox8_monver.log', { [0x0a04]: 4, [0x2703]: 1, [0x0501]: 31, [0x0500]: 2 }],
    ['pyUBX_relposned1.bin', { [0x013c]: 4 }],
    ['pygnssutils_mixed_rtcm3.log', { [0x0107]: 158 }],
    ['pyubx2_f9p_ucenter.log', { [0x0a04]: 8, [0x0501]: 44, [0x0500]: 14, [0x068b]: 48 }],
  ])('%s', (name, counts) => {
    const log = realLog(name);
    const summary = (frames) =>
      good(frames)
        .map(({ type, bytes }) => `${type}:${bytes.length}`)
        .join();
    const whole = framesOf(log);
    for (const [type, count] of Object.entries(counts)) {
      expect(whole.filter((frame) => frame.protocol === 'ubx' && frame.type === Number(type))).toHaveLength(count);
    }
    for (const size of [log.length < 100_000 ? 1 : 3, 7, 64, 255, 4096])
      expect(summary(framesOf(log, size))).toBe(summary(whole));
  });

  test('the base sends seven RTCM messages', () => {
    const corrections = framesOf(realLog('pygnssutils_mixed_rtcm3.log')).filter(({ protocol }) => protocol === 'rtcm');
    expect(new Set(corrections.map(({ type }) => type)).size).toBe(7);
  });
});
