import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HOUR_MS, MINUTE_MS, WEEK_MS, gpsFromCalendar } from '../../../../src/core/basics/time';
import { chooseEphemeris } from '../../../../src/core/gnss/ephemeris';
import { satelliteState } from '../../../../src/core/gnss/orbit';
import { readNavigation } from '../../../../src/formats/rinex/readNavigation';
import { realRaw } from '../../../support/raw';
import { hasRtklib, load, run, save } from '../../../support/rtklib';
import { hasShared } from '../../../support/shared';

const SUNDAY_MS = 2300 * WEEK_MS;
const ZEROS = 'af0 af1 af2 e m0 deltaN omega0 omegaDot omega i0 iDot cuc cus crc crs cic cis groupDelayS'.split(' ');
const kepler = (values) => ({
  ...Object.fromEntries(ZEROS.map((name) => [name, 0])),
  ...{ kind: 'kepler', satellite: 'G01', healthy: true, referenceMs: SUNDAY_MS, clockMs: SUNDAY_MS, sqrtA: 5153 },
  ...values,
});

function stateOf(ephemeris, timeMs, seconds = 0) {
  const out = new Float64Array(4);
  satelliteState(ephemeris, timeMs, seconds, out);
  return [...out];
}
const apartM = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

test('a quarter of the way round its ellipse, a satellite stands on the short axis and its clock is behind', () => {
  const [e, a] = [0.2, 5153 ** 2];
  const state = stateOf(kepler({ e, m0: Math.PI / 2 - e }), SUNDAY_MS);
  expect(apartM(state, [-a * e, a * Math.sqrt(1 - e * e), 0])).toBeLessThan(1e-6);
  expect(state[3]).toBeCloseTo(-4.442807633e-10 * e * 5153, 15);
});

test('a geostationary BeiDou satellite stands still over the equator', () => {
  const radiusM = Math.cbrt(3.986004418e14 / 7.292115e-5 ** 2);
  const shape = { sqrtA: Math.sqrt(radiusM), i0: (5 * Math.PI) / 180, omega0: Math.PI };
  const orbit = kepler({ satellite: 'C03', referenceMs: SUNDAY_MS + 14_000, ...shape });
  for (const hours of [0, 1, 5]) {
    expect(apartM(stateOf(orbit, SUNDAY_MS + hours * HOUR_MS), [-radiusM, 0, 0])).toBeLessThan(1e-3);
  }
});

test("GLONASS keeps Jacobi's integral, forwards and backwards", () => {
  const motion = { positionM: [7e6, -12e6, 21.4e6], velocityMPerS: [780, 2800, 1350], accelerationMPerS2: [0, 0, 0] };
  const orbit = { kind: 'glonass', satellite: 'R01', referenceMs: SUNDAY_MS, af0: 1e-5, af1: 1e-12, ...motion };
  const integral = (seconds) => {
    const [x, y, z] = stateOf(orbit, SUNDAY_MS, seconds);
    const speed = apartM(stateOf(orbit, SUNDAY_MS, seconds + 0.05), stateOf(orbit, SUNDAY_MS, seconds - 0.05)) / 0.1;
    const r = Math.hypot(x, y, z);
    const potential = (3.9860044e14 / r) * (1 - 1.0826257e-3 * (6_378_136 / r) ** 2 * (1.5 * (z / r) ** 2 - 0.5));
    return speed ** 2 / 2 - potential - (7.292115e-5 ** 2 * (x * x + y * y)) / 2;
  };
  // The flattening alone changes the potential by 400 m²/s² in this time.
  for (const seconds of [-1790, 60, 905]) expect(Math.abs(integral(seconds) - integral(0))).toBeLessThan(0.1);
  expect(stateOf(orbit, SUNDAY_MS + 1000, 99)[3]).toBeCloseTo(1e-5 + 1e-10, 15);
});

test.skipIf(!hasShared || !hasRtklib)("every system's positions and clocks are those of RTKLIB's trace", () => {
  const orbits = realRaw('wettzell/ESBC00DNK_R_20201770000_01D_MN.rnx.gz');
  const { ephemerides } = readNavigation('orbits', orbits);
  const files = [save('a.obs', realRaw('wettzell/WTZZ00DEU_R_20201770000_01H_30S_MO.rnx.gz')), save('a.nav', orbits)];
  const period = ['-ts', '2020/06/25', '00:24:00', '-te', '2020/06/25', '00:24:10'];
  run('rnx2rtkp', '-p', '0', '-sys', 'G,R,E,C', '-x', '4', ...period, '-o', 'a.pos', ...files);
  const matched = [...load('a.pos.trace').matchAll(/(\S+) (\S+):(\S+) sat= *\d+ rs=(.*) dts= *(\S+)/g)].flatMap(
    ([, date, minute, seconds, position, clockNs]) => {
      const theirs = position.trim().split(/ +/).map(Number);
      if (theirs[0] === 0) return [];
      const timeMs = gpsFromCalendar(Date.parse(`${date.replaceAll('/', '-')}T${minute}Z`));
      // The trace gives microseconds, in which a satellite moves 4 mm.
      const found = ephemerides.find((each) => {
        if (Math.abs(each.referenceMs - timeMs) > 6 * HOUR_MS) return false;
        const ours = stateOf(each, timeMs, Number(seconds));
        return apartM(ours, theirs) < 0.004 && Math.abs(ours[3] * 1e9 - clockNs) < 0.002;
      });
      return found?.satellite ?? `none at ${position}`;
    },
  );
  expect(matched.filter((name) => name.startsWith('none'))).toEqual([]);
  expect([...new Set(matched.map((name) => name[0]))].sort()).toEqual(['C', 'E', 'G', 'R']);
  expect(matched).toContain('C05');
});

describe('the choice of an ephemeris', () => {
  const at = (satellite, minute, values = {}) =>
    kepler({ satellite, referenceMs: SUNDAY_MS + minute * MINUTE_MS, ...values });
  const chosen = (list, minute) =>
    (chooseEphemeris(list, SUNDAY_MS + minute * MINUTE_MS)?.referenceMs - SUNDAY_MS) / MINUTE_MS;

  test('GPS takes the nearest, and none that is hours away', () => {
    const list = [at('G01', 0), at('G01', 120)];
    expect([-151, -149, 59, 61, 299, 301].map((minute) => chosen(list, minute))).toEqual([NaN, 0, 0, 120, 120, NaN]);
  });

  test('Galileo takes one that has been sent already, if there is one', () => {
    const list = [0, 10, 20, 30].map((minute) => at('E01', minute));
    expect([-5, 22, 26].map((minute) => chosen(list, minute))).toEqual([0, 0, 10]);
  });

  test('a satellite that says it is unhealthy is not used on an older word', () => {
    const list = [at('G01', 0), at('G01', 120), at('G01', 120, { healthy: false })];
    expect([30, 90].map((minute) => chosen(list, minute))).toEqual([0, NaN]);
  });

  test('order and duplicates do not matter', () => {
    const one = fc.tuple(fc.nat(4), fc.nat(2), fc.nat(1)).map(([hour, m0, cis]) => at('E01', 60 * hour, { m0, cis }));
    fc.assert(
      fc.property(fc.array(one), fc.integer({ min: -200, max: 500 }), (list, minute) => {
        const timeMs = SUNDAY_MS + minute * MINUTE_MS;
        expect(chooseEphemeris([...list.toReversed(), ...list], timeMs)).toEqual(chooseEphemeris(list, timeMs));
      }),
      { seed: 1 },
    );
  });
});
