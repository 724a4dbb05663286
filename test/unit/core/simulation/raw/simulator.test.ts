import { expect, test } from 'vitest';
import { ecefFromGeographic } from '../../../../../src/core/basics/geodesy';
import { DAY_MS, MINUTE_MS } from '../../../../../src/core/basics/time';
import { joinObservations } from '../../../../../src/core/gnss/observationsBuilder';
import { wavelengthM } from '../../../../../src/core/gnss/signals';
import { roofSurroundings } from '../../../../../src/core/planner/surroundings';
import { placeAt } from '../../../../../src/core/simulation/raw/path';
import { rawArrayScenario, rawScenario } from '../../../../../src/core/simulation/raw/scenario';
import { RawSimulator } from '../../../../../src/core/simulation/raw/simulator';
import { median } from '../../../../../src/core/statistics/median';
import { writeNavigation, writeObservations } from '../../../../../src/formats/rinex/write';
import { RAW_START_MS, minutes, rowsOf } from '../../../../support/raw';
import { hasRtklib, save, solve } from '../../../../support/rtklib';

const QUIET = { codeNoiseM: 0, phaseNoiseM: 0, multipath: 'none', slipsPerHour: 0 };
const [BASE, ROVER] = rawScenario().receivers;
const rows = (options, period, rover = {}) =>
  rowsOf(
    new RawSimulator(rawScenario({ ...QUIET, receivers: [{ ...ROVER, ...rover }], ...options })).observations(
      'a4',
      period,
    ),
  );
const metres = ({ satellite, signal }, cycles) => cycles * wavelengthM(satellite[0], signal[0]);
/** What some options add to each phase, in cycles. */
function added(options, period, rover = {}) {
  const plain = rows({}, period);
  return rows(options, period, rover).map((row, at) => ({ ...row, cycles: row.phase - plain[at].phase }));
}
const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

test('a period is the same whole, and epoch by epoch backwards', () => {
  const scenario = rawArrayScenario({ intervalSeconds: 7, slipsPerHour: 6, bands: 2, systems: ['G', 'E'] });
  const { startMs, endMs } = minutes(12, 114);
  const simulator = new RawSimulator(scenario);
  const parts = [];
  for (let timeMs = endMs; timeMs > startMs; timeMs -= 5000) {
    parts.push(simulator.observations('a5', { startMs: timeMs - 5000, endMs: timeMs }));
  }
  const whole = new RawSimulator(scenario).observations('a5', { startMs, endMs });
  expect(whole.timeMs.length).toBeGreaterThan(100);
  expect(JSON.stringify(rowsOf(joinObservations(parts)))).toBe(JSON.stringify(rowsOf(whole)));
});

test('a u-blox stamps up to 8 ms off the second', () => {
  const offsets = rows({ clocks: 'ublox', intervalSeconds: 1800 }, minutes(1440)).map(
    ({ timeMs }) => timeMs - 1000 * Math.round(timeMs / 1000),
  );
  expect(Math.max(...offsets.map(Math.abs))).toBeLessThanOrEqual(8);
  expect(new Set(offsets).size).toBeGreaterThan(4);
});

test('GPS is back after a day less four minutes, and Galileo only after ten', () => {
  const simulator = new RawSimulator(rawScenario());
  const isBack = (system, laterMs) => {
    const later = simulator.skyAt('s', RAW_START_MS + laterMs);
    return simulator
      .skyAt('s', RAW_START_MS)
      .filter(({ ephemeris, elevationDeg }) => ephemeris.satellite[0] === system && elevationDeg > 10)
      .every((now) => {
        const then = later.find(({ ephemeris }) => ephemeris.satellite === now.ephemeris.satellite);
        return Math.abs(then?.elevationDeg - now.elevationDeg) < 0.05;
      });
  };
  const backs = [isBack('G', 86_154_000), isBack('G', DAY_MS), isBack('E', 86_154_000), isBack('E', 861_576_000)];
  expect(backs).toEqual([true, false, false, true]);
});

test('noise has its stated size overhead, and grows towards the horizon', () => {
  const errors = added({ phaseNoiseM: 0.001 }, minutes(120));
  const of = (isWanted) =>
    rms(errors.filter(({ strength }) => isWanted(strength)).map((row) => metres(row, row.cycles)));
  expect(of((strength) => strength >= 49) / 0.001).toBeCloseTo(1.02, 1);
  expect(of((strength) => strength <= 37)).toBeGreaterThan(0.003);
});

test('multipath from reflectors comes back with GPS, unless the surroundings change or it wanders', () => {
  const change = (multipath, rover = {}) => {
    const [first, second] = [0, 1436].map((from) => added({ multipath }, minutes(30, from), rover));
    const later = new Map(
      second.map((row) => [row.satellite + row.signal + (row.timeMs - 1436 * MINUTE_MS), row.cycles]),
    );
    const pairs = first
      .map((row) => [row.cycles, row.satellite[0] === 'G' && later.get(row.satellite + row.signal + row.timeMs)])
      .filter(([, again]) => typeof again === 'number');
    return rms(pairs.map(([a, b]) => a - b)) / rms(pairs.map(([a]) => a));
  };
  const roof = roofSurroundings();
  const snow = { ...roof, reflectors: roof.reflectors.map((each) => ({ ...each, distanceM: each.distanceM - 0.3 })) };
  const surroundings = [...ROVER.surroundings, { fromMs: RAW_START_MS + DAY_MS / 2, surroundings: snow }];
  expect(change('reflectors')).toBeLessThan(0.3);
  expect(change('reflectors', { surroundings })).toBeGreaterThan(0.9);
  expect(change('wandering')).toBeGreaterThan(0.9);
});

test('slips are whole cycles, and the stated share has no flag', () => {
  const last = new Map();
  const slips = [];
  for (const row of added({ slipsPerHour: 4 }, minutes(180))) {
    const step = row.cycles - (last.get(row.satellite + row.signal) ?? row.cycles);
    last.set(row.satellite + row.signal, row.cycles);
    if (Math.abs(step) > 1e-5) slips.push({ step, lock: row.lock });
  }
  expect(slips.length).toBeGreaterThan(300);
  expect(slips.filter(({ step }) => Math.abs(step - Math.round(step)) > 1e-5)).toEqual([]);
  expect(Math.abs(slips.filter(({ lock }) => lock === 0).length / slips.length - 0.3)).toBeLessThan(0.07);
});

test('an outage has no epochs, and every ambiguity is new after it, with no flag', () => {
  const outages = [minutes(5, 5)];
  expect(rows({}, outages[0], { outages })).toEqual([]);
  expect(added({}, minutes(5), { outages }).every(({ cycles }) => cycles === 0)).toBe(true);
  const after = added({}, minutes(1, 10), { outages });
  expect(after.every(({ cycles, lock }) => Math.abs(cycles) > 0.5 && lock === 0)).toBe(true);
});

test('a hundred metres lower, the troposphere is about 3 cm thicker', () => {
  const [high, low] = [400, 300].map((heightM) => placeAt(ecefFromGeographic([48, 9, heightM])).zenithDelayM);
  // A refractivity of 300 is usual near the ground.
  expect((low - high) / 100).toBeCloseTo(300e-6, 4);
});

test.skipIf(!hasRtklib).each(['geodetic', 'ublox'])(
  'rnx2rtkp finds the baseline and a step with %s clocks',
  (clocks) => {
    const movementM = (timeMs) => (timeMs < RAW_START_MS + 30 * MINUTE_MS - 500 ? [0, 0, 0] : [0.02, -0.03, 0.05]);
    // RTKLIB leaves out the wet delay, so the ends are level. It needs a second round to get the dry one at the right height.
    const enuM = [300, 416, 0];
    const options = save('options.conf', 'pos2-niter=2\npos1-tropopt=saas\n');
    const receivers = [BASE, { ...ROVER, enuM, movementM }];
    const simulator = new RawSimulator(rawScenario({ clocks, receivers, multipath: 'none', unflaggedShare: 0 }));
    const period = minutes(60);
    const files = ['a4', 's'].map((name) =>
      save(`${name}.obs`, writeObservations(simulator.observations(name, period))),
    );
    files.push(save('s.nav', writeNavigation(simulator.ephemerides(period))));
    const solved = solve(
      '-k',
      options,
      '-p',
      '2',
      '-sys',
      'G,E',
      '-a',
      '-r',
      ...simulator.ecefM('s').map(String),
      ...files,
    );
    expect(solved.filter((row) => row[5] === 1)).toHaveLength(120);
    const errors = [solved.slice(0, 60), solved.slice(60)].flatMap((half, index) =>
      enuM.map((truth, c) => median(half.map((row) => row[2 + c])) - truth - index * movementM(Infinity)[c]),
    );
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.002);
  },
);
