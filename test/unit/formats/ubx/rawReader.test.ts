import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { WEEK_MS } from '../../../../src/core/basics/time';
import { isPlausible } from '../../../../src/core/gnss/ephemeris';
import { joinObservations } from '../../../../src/core/gnss/observationsBuilder';
import { satelliteState } from '../../../../src/core/gnss/orbit';
import { rawScenario } from '../../../../src/core/simulation/raw/scenario';
import { RawSimulator } from '../../../../src/core/simulation/raw/simulator';
import { convertToRinex } from '../../../../src/formats/rinex/convert';
import { readNavigation } from '../../../../src/formats/rinex/readNavigation';
import { readObservations } from '../../../../src/formats/rinex/readObservations';
import { encode, payloadOf, ubxFrame } from '../../../../src/formats/ubx/codec';
import { joinBytes } from '../../../../src/formats/ubx/framer';
import { RXM_RAWX, RXM_SFRBX } from '../../../../src/formats/ubx/messages';
import { subframeOf, withParity } from '../../../../src/formats/ubx/navigation/gps';
import { RawReader, readUbx } from '../../../../src/formats/ubx/rawReader';
import { RAW_START_MS, damaged, rowsOf } from '../../../support/raw';
import { hasRtklib, load, run, save } from '../../../support/rtklib';
import { hasShared } from '../../../support/shared';
import { framesOf, realLog, rinexOf, simulatedLog } from '../../receiver/support';

const SIGNAL = { number: 7, rangeM: 2e7, phaseCycles: 1e8, lockMs: 64_500, tracking: 7 };
const rawx = (seconds, ...signals) =>
  encode(
    RXM_RAWX,
    { towSeconds: (RAW_START_MS % WEEK_MS) / 1000 + seconds, week: 2360, version: 1 },
    signals.map((each) => ({ ...SIGNAL, ...each })),
  );
const sfrbx = (system, number, words) =>
  encode(
    RXM_SFRBX,
    { system, number, count: words.length, version: 2 },
    words.map((word) => ({ word })),
  );

const [{ ephemeris: GPS }] = new RawSimulator(rawScenario()).skyAt('s', RAW_START_MS);
const gpsWords = [1, 2, 3].map((id) => withParity(subframeOf(id, RAW_START_MS + 6000 * id, GPS)));
const gpsFrames = (words = gpsWords) => words.map((each) => sfrbx(0, Number(GPS.satellite.slice(1)), each));

function convbin(log) {
  run('convbin', '-r', 'ubx', '-v', '3.04', '-o', 'peer.obs', '-n', 'peer.nav', save('log.ubx', log));
  return readNavigation('peer.nav', Buffer.from(load('peer.nav'))).ephemerides;
}

/** convbin prints twelve digits, names each Galileo signal apart, and gives QZSS's fit flag as hours. */
function expectSame(ours, theirs) {
  const flat = ({ notes, positionM = [], velocityMPerS = [], accelerationMPerS2 = [], ...rest }) => ({
    ...rest,
    ...notes,
    ...[...positionM, ...velocityMPerS, ...accelerationMPerS2],
    ...{ E: { sources: 0, sentMs: 0 }, J: { fitOrAge: 0 } }[rest.satellite[0]],
  });
  const keys = (list) => [...new Set(list.map(({ satellite, referenceMs }) => `${satellite} ${referenceMs}`))].sort();
  expect(keys(ours)).toEqual(keys(theirs));
  for (const peer of theirs.map(flat)) {
    const mine = flat(ours.find((each) => each.satellite === peer.satellite && each.referenceMs === peer.referenceMs));
    const tolerance = (key) => (key.endsWith('Ms') ? 0 : 1e-11 * Math.abs(peer[key]));
    const differing = Object.keys(peer).filter(
      (key) => mine[key] !== peer[key] && !(Math.abs(mine[key] - peer[key]) <= tolerance(key)),
    );
    expect(differing.map((key) => `${peer.satellite} ${key} ${mine[key]} ${peer[key]}`)).toEqual([]);
  }
}

test('taken after every frame, a stream gives what its recording gives, and what its RINEX gives', async () => {
  const log = simulatedLog('r1', 40);
  const reader = new RawReader();
  const live = framesOf(log).map((frame) => (reader.read(frame), reader.take()));
  const recorded = readUbx([log.subarray(0, 1001), log.subarray(1001)]);
  expect(recorded.observations.timeMs).toHaveLength(40);
  expect(joinObservations(live.map(({ observations }) => observations))).toEqual(recorded.observations);
  expect(live.flatMap(({ ephemerides }) => ephemerides)).toEqual(recorded.ephemerides);
  const exported = readObservations('a', Buffer.from((await rinexOf(log)).observations)).observations;
  const printed = (row) => [row.timeMs, row.satellite, row.code.toFixed(3), row.phase.toFixed(3), row.lock].join();
  expect(rowsOf(exported).map(printed)).toEqual(rowsOf(recorded.observations).map(printed));
});

test('a stamp keeps what it has beyond the millisecond, and a GLONASS signal its channel', () => {
  const [row] = rowsOf(readUbx([rawx(0.0072, { system: 6, channelPlus7: 3 })]).observations);
  expect(row).toMatchObject({ timeMs: RAW_START_MS + 7, fraction: expect.closeTo(0.0002, 9), channel: -4 });
});

test('a receiver with two bands may state more phase noise than one of generation 8', () => {
  const phases = (...more) => [
    ...readUbx([rawx(0, ...[5, 6, 14, 15].map((phaseNoise, i) => ({ number: i + 1, phaseNoise })), ...more)])
      .observations.phaseCycles,
  ];
  expect(phases()).toEqual([1e8, NaN, NaN, NaN]);
  expect(phases({ signal: 3 })).toEqual([1e8, 1e8, 1e8, NaN, 1e8]);
});

test('subframes carry an ephemeris to a few decimetres, also if they come before the date', () => {
  const { ephemerides } = readUbx([...gpsFrames(), rawx(20, {})]);
  const [sent, heard] = [GPS, ...ephemerides].map((each) => {
    const out = new Float64Array(4);
    satelliteState(each, RAW_START_MS, 0, out);
    return [out[0], out[1], out[2], out[3] * 3e8];
  });
  expect(Math.hypot(...sent.map((value, c) => value - heard[c]))).toBeLessThan(0.3);
  expect(ephemerides).toMatchObject([{ referenceMs: GPS.referenceMs, notes: GPS.notes }]);
});

test('any one wrong bit of a GPS subframe fails its parity', () => {
  for (let bit = 0; bit < 300; bit++) {
    const wrong = gpsWords[1].map((word, index) => (index === Math.floor(bit / 30) ? word ^ (1 << (bit % 30)) : word));
    expect(readUbx([rawx(0, {}), ...gpsFrames(gpsWords.with(1, wrong))]).ephemerides).toEqual([]);
  }
});

describe("BeiDou's D2, of which we have no real log", () => {
  /** Random bits, but for the fields that are given by their place among a page's 300 bits. */
  function page(number, fields) {
    const bits = fc.sample(fc.nat(1), { seed: number, numRuns: 300 });
    const second = 36_000 + 3 * (number - 1);
    const common = [
      [0, 11, 0x712],
      [15, 3, 1],
      [18, 8, second >> 12],
      [30, 12, second],
      [42, 4, number],
    ];
    for (const [start, width, value] of [...common, ...fields]) {
      for (let i = 0; i < width; i++) bits[start + i] = (value >> (width - 1 - i)) & 1;
    }
    const check = (data) => {
      let register = 0;
      for (const bit of data) register = ((register << 1) & 15) ^ ((register >> 3) ^ bit ? 3 : 0);
      return register.toString(2).padStart(4, '0');
    };
    return Array.from({ length: 10 }, (_, index) => {
      const data = bits.slice(30 * index, 30 * index + (index ? 22 : 26));
      return parseInt(data.join('') + (index ? check(data.slice(0, 11)) : '') + check(data.slice(-11)), 2);
    });
  }
  // The week and both reference times, a small clock and eccentricity, and the leading bits of the radius.
  const GIVEN = {
    1: [
      [64, 13, 1004],
      [77, 5, 1],
      [90, 12, 404],
    ],
    5: [[124, 10, 0]],
    6: [[76, 6, 50]],
    7: [
      [80, 2, 0],
      [90, 15, 4500],
    ],
  };
  const pages = Array.from({ length: 10 }, (_, index) => page(index + 1, GIVEN[index + 1] ?? []));
  const logOf = (list) => joinBytes([rawx(0, {}), ...list.map((words) => sfrbx(3, 3, words)), rawx(60, {})]);

  test('it needs every page of one round, with sound check bits', () => {
    expect(readUbx([logOf(pages)]).ephemerides).toMatchObject([
      { satellite: 'C03', referenceMs: RAW_START_MS + 14_000 },
    ]);
    expect(readUbx([logOf(pages.toSpliced(4, 1))]).ephemerides).toEqual([]);
    expect(readUbx([logOf(pages.with(4, pages[4].with(2, pages[4][2] ^ 4096)))]).ephemerides).toEqual([]);
  });

  test.skipIf(!hasRtklib)('convbin reads the same', () =>
    expectSame(readUbx([logOf(pages)]).ephemerides, convbin(logOf(pages))),
  );
});

test('fuzzed frames with good checksums give sound columns and possible orbits', () => {
  const others = [2, 3, 6].map((system) => sfrbx(system, 7, gpsWords[0].slice(0, { 2: 8, 3: 10, 6: 4 }[system])));
  const frames = framesOf(joinBytes([rawx(0, {}, { system: 6 }), ...gpsFrames(), ...others, rawx(1, {})]));
  const log = fc.tuple(...frames.map((frame) => fc.oneof(fc.constant(payloadOf(frame)), damaged(payloadOf(frame)))));
  fc.assert(
    fc.property(log, (payloads) => {
      const { observations, ephemerides } = readUbx(payloads.map((payload, at) => ubxFrame(frames[at].type, payload)));
      expect(ephemerides.every(isPlausible)).toBe(true);
      expect(
        rowsOf(observations).every((row) => Number.isInteger(row.timeMs) && Number.isFinite(row.code || row.phase)),
      ).toBe(true);
    }),
    { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 200) },
  );
});

describe.skipIf(!hasShared)('a real F9P', () => {
  const log = () => framesOf(realLog('qzsl6tool_20230919.ubx')).filter(({ protocol }) => protocol === 'ubx');

  test.skipIf(!hasRtklib)("gives convbin's ephemerides of five systems, also through the export", async () => {
    // convbin wants the ninth word that older firmware added to a Galileo page.
    const padded = log().map((frame) =>
      frame.type === RXM_SFRBX.type && payloadOf(frame)[0] === 2
        ? ubxFrame(frame.type, [...payloadOf(frame), 0, 0, 0, 0])
        : frame.bytes,
    );
    const theirs = convbin(joinBytes(padded));
    expect(new Set(theirs.map(({ satellite }) => satellite[0])).size).toBe(5);
    expectSame(readUbx(log().map(({ bytes }) => bytes)).ephemerides, theirs);
    const { names, texts } = await exported('3.04');
    expect(names.map((name) => name.slice(-6))).toEqual(['MO.rnx', 'GN.rnx', 'MN.rnx']);
    expectSame(readNavigation('a', texts[2]).ephemerides, theirs);
    const old = await exported('2.11');
    expect(old.names[2]).toMatch(/\.23g$/);
    expectSame(
      readNavigation('a', old.texts[2]).ephemerides,
      theirs.filter(({ kind }) => kind === 'glonass'),
    );
  });

  async function exported(version) {
    const request = { version, station: { name: 'a4' }, createdAt: new Date(0), intervalSeconds: 0 };
    const source = () => log().map(({ bytes }) => bytes);
    const { files } = await convertToRinex(source, { ...request, period: { startMs: 0, endMs: Infinity } });
    return { names: files.map(({ name }) => name), texts: files.map(({ parts }) => parts[0]) };
  }

  test('gives none if each message has a wrong bit', () => {
    const flipped = log().map((frame) =>
      frame.type === RXM_SFRBX.type
        ? ubxFrame(frame.type, payloadOf(frame).with(14, payloadOf(frame)[14] ^ 1))
        : frame.bytes,
    );
    expect(readUbx(flipped).ephemerides).toEqual([]);
  });
});
