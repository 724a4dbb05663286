import { describe, expect, test } from 'vitest';
import { WEEK_MS } from '../../../../src/core/basics/time';
import { encode } from '../../../../src/formats/ubx/codec';
import { encodeSubframe } from '../../../../src/formats/ubx/navigation/gps';
import { joinBytes } from '../../../../src/formats/ubx/framer';
import { RXM_RAW, RXM_RAWX, RXM_SFRB } from '../../../../src/formats/ubx/messages';
import { readEphemerides, readObservations } from './rinexReader';
import { START_MS, rinexOf, simulatedLog } from '../../receiver/support';

const SIGNAL = { number: 7, rangeM: 2e7, phaseCycles: 1e8, dopplerHz: -5, strengthDbHz: 45 };
const rawx = (towSeconds, ...signals) =>
  encode(
    RXM_RAWX,
    { towSeconds, week: 2300, version: 1 },
    signals.map((each) => ({ ...SIGNAL, lockMs: 64_500, tracking: 7, ...each })),
  );
const raw = (second, signal) =>
  encode(RXM_RAW, { towMs: 1000 * second, week: 2300 }, [{ ...SIGNAL, quality: 7, ...signal }]);

async function indicators(epochs, options) {
  const { observations } = await rinexOf(joinBytes(epochs), options);
  return readObservations(observations)
    .map(({ values }) => values['G07 L1C']?.indicator ?? '-')
    .join('');
}

describe('loss of lock', () => {
  test.each([
    ['an unbroken lock', [{}, {}, {}], '100'],
    ['a lock time that falls', [{}, { lockMs: 600 }, { lockMs: 1600 }], '110'],
    ['a lock time that is shorter than the interval', [{ lockMs: 100 }, { lockMs: 200 }, { lockMs: 1200 }], '110'],
    ['an open half cycle, and its correction', [{}, { tracking: 3 }, { tracking: 15 }, { tracking: 15 }], '1210'],
    [
      'a slip while there is no phase',
      [{}, { lockMs: 0, tracking: 1 }, { lockMs: 1000, phaseNoise: 9 }, { lockMs: 2000 }],
      '1--1',
    ],
  ])('%s', async (_, signals, expected) => {
    expect(await indicators(signals.map((signal, second) => rawx(second, signal)))).toBe(expected);
  });

  test('a gap is a slip only if the lock time cannot vouch for it', async () => {
    expect(await indicators([0, 1, 30, 31, 200, 201].map((second) => rawx(second, {})))).toBe('100010');
  });

  test('RXM-RAW passes on its own flags, and flags a gap', async () => {
    const epochs = [
      raw(0),
      raw(1),
      raw(2, { lossOfLock: 3 }),
      raw(3, { lossOfLock: 2 }),
      raw(4, { quality: 4 }),
      raw(5),
      raw(9),
    ];
    expect(await indicators(epochs)).toBe('1032-01');
  });

  test('thinning keeps the slips of the epochs that it drops, and the stamps of those that it keeps', async () => {
    const epochs = Array.from({ length: 16 }, (_, i) => rawx(59.992 + i, i < 7 ? {} : { lockMs: 1000 * (i - 7) }));
    expect(await indicators(epochs, { intervalSeconds: 5 })).toBe('1010');
    const { observations } = await rinexOf(joinBytes(epochs), { intervalSeconds: 5 });
    expect(readObservations(observations).map(({ time }) => time[5])).toEqual([59.992, 4.992, 9.992, 14.992]);
  });

  test('a file that continues another starts without a slip', async () => {
    const period = { startMs: 2300 * WEEK_MS + 2000, endMs: 2300 * WEEK_MS + 4000 };
    expect(
      await indicators(
        [0, 1, 2, 3, 4].map((second) => rawx(second, {})),
        { period },
      ),
    ).toBe('00');
  });
});

test('overlapping recordings give each epoch once, and no second reads 60', async () => {
  const { observations } = await rinexOf(
    joinBytes([59, 59.99999999, 59, 59.99999999, 61].map((second) => rawx(second, {}))),
  );
  expect(readObservations(observations).map(({ time }) => time.slice(4).join(':'))).toEqual(['0:59', '1:0', '1:1']);
});

test.each(['2.11', '3.04'])(
  "the %s header takes the station's details, in ASCII and in their columns",
  async (version) => {
    const station = {
      name: '../Süd 1',
      marker: 'Brücke\nEND 北',
      antennaType: 'ANN-MS CHOKE RING WITH A LONG NAME',
      antennaHeightM: 1.2345,
    };
    const { observations, names } = await rinexOf(simulatedLog('r1', 20), { version, station, simulated: true });
    const header = observations.slice(0, observations.indexOf('END OF HEADER')).split('\n').slice(0, -1);
    expect(header.filter((line) => !/^[ -~]{80}$/.test(line))).toEqual([]);
    expect(header).toContain('Bruecke_END _'.padEnd(60) + 'MARKER NAME'.padEnd(20));
    expect(header).toContain(`${''.padEnd(20)}ANN-MS CHOKE RING WI`.padEnd(60) + 'ANT # / TYPE'.padEnd(20));
    expect(header).toContain('        1.2345        0.0000        0.0000'.padEnd(60) + 'ANTENNA: DELTA H/E/N');
    expect(observations).toContain('SIMULATED');
    const endings = version === '2.11' ? ['.24o', '.24n'] : ['_MO.rnx', '_GN.rnx'];
    expect(names).toEqual(endings.map((ending) => `___Sued_1_2024-02-04_1000${ending}`));
  },
);

describe.each(['2.11', '3.04'])('in a %s header, a name stays text within its columns', (version) => {
  const linesOf = async (station) =>
    (await rinexOf(simulatedLog('r1', 2), { version, station })).observations.split('\n');

  test.each([
    ['markup', '<img src=x onerror=alert(1)>', '<img src=x onerror=alert(1)>'],
    ['a formula', "=cmd|' /C calc'!A0", "=cmd|' /C calc'!A0"],
    ['line breaks', 'a\r\nb\tc\u2028d\0e', 'a__b_c_d_e'],
    ['too long a name', `${'x'.repeat(60)}END OF HEADER`, 'x'.repeat(60)],
    ['letters that grow in ASCII', 'ü'.repeat(40), 'ue'.repeat(30)],
  ])('%s', async (_, text, expected) => {
    const plain = await linesOf({ name: 'a4' });
    const marker = (name) => name.padEnd(60) + 'MARKER NAME'.padEnd(20);
    expect(plain).toContain(marker('a4'));
    const wanted = plain.map((line) => (line === marker('a4') ? marker(expected) : line));
    expect(await linesOf({ name: text })).toEqual(wanted);
    expect(await linesOf({ name: 'a4', marker: text })).toEqual(wanted);
  });
});

test('what is missing or left out is said', async () => {
  const { navigation, warnings } = await rinexOf(rawx(0, {}, { system: 3 }), { version: '2.11' });
  expect(navigation).toBeUndefined();
  expect(warnings.join()).toMatch(/no complete GPS ephemeris.*signals C2I.*approximate position/);
  const outside = await rinexOf(simulatedLog('r1', 3), { period: { startMs: 0, endMs: START_MS } });
  expect([outside.names, outside.warnings[0]]).toEqual([[], expect.stringContaining('no raw observations')]);
});

describe('ephemerides', () => {
  const subframes = (orbits) =>
    orbits.map((orbit, index) => {
      const words = encodeSubframe(index + 1, 603_000, { weekModulo1024: 2300 % 1024, sqrtA: 5153, ...orbit });
      return encode(
        RXM_SFRB,
        { number: 7 },
        words.map((word) => ({ word: word | 0xff000000 })),
      );
    });

  test('one that is sent on Saturday for Sunday gets the next week, past two rollovers', async () => {
    const { navigation } = await rinexOf(joinBytes([...subframes([{}, {}, {}]), raw(603_000)]));
    const [[key, values]] = Object.entries(readEphemerides(navigation));
    expect([key, values[21], values[27]]).toEqual(['7 2024 2 11 0 0 0', 2301, -1800]);
  });

  test('subframes of different issues are not mixed', async () => {
    const mixed = subframes([{ iodcLow: 1 }, { iode: 2 }, { iodeAgain: 2 }]);
    expect((await rinexOf(joinBytes([...mixed, raw(603_000)]))).navigation).toBeUndefined();
  });
});
