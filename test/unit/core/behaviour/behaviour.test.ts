import { describe, expect, it } from 'vitest';
import { crestRmsMm } from '../../../../scripts/figures/behaviour';
import {
  between,
  daysToRed,
  departuresOf,
  influencesOfFile,
  measuredOf,
  runExpecting,
  shareOf,
} from '../../../../scripts/figures/structures';
import { DAY_MS, HOUR_MS, formatIso } from '../../../../src/core/basics/time';
import { accountOf } from '../../../../src/core/behaviour/account';
import { lagged, momentAt } from '../../../../src/core/behaviour/lags';
import { offerFor } from '../../../../src/core/behaviour/offer';
import { trendOf } from '../../../../src/core/behaviour/shares';
import { seriesWithin } from '../../../../src/core/model/series';
import { noLimits } from '../../../../src/core/model/site';
import { Flag, hasFlag, lightOf } from '../../../../src/core/model/verdict';
import { structureOf } from '../../../../src/core/simulation/structure';
import { mean, standardDeviation } from '../../../../src/core/statistics/moments';
import { hasShared, sharedPath } from '../../../support/shared';

const at = (day) => structureOf('dam').startMs + day * DAY_MS;
const step = (day, mm) => ({ kind: 'step', startMs: at(day), sizeMm: [mm, 0, 0] });
const creep = (day, mm) => ({ kind: 'creep', startMs: at(day), mmPerDay: [mm, 0, 0] });
const speedUp = (day, mm) => ({ kind: 'acceleration', startMs: at(day), mmAfterOneDay: [mm, 0, 0] });

/** Hourly solutions of 20 days, which cost little. The movements are of every antenna. */
function made(kind, movements = [], { antennas = [{ name: 'a', x: 0, y: 0 }], ...rest } = {}) {
  const moved = movements.map((movement) => ({ ...movement, antennas: antennas.map(({ name }) => name) }));
  return measuredOf(structureOf(kind, { days: 20, intervalSeconds: 3600, antennas, movements: moved, ...rest }));
}

function withAir(measured, change) {
  const air = measured.influences.get('air_c');
  const values = air.values.map((value, i) => change(value, air.timeMs[i]));
  const known = (_, i) => !Number.isNaN(values[i]);
  return {
    ...measured,
    influences: new Map([['air_c', { timeMs: air.timeMs.filter(known), values: values.filter(known) }]]),
  };
}

const AIR = { influences: ['air_c'], learnDays: 10 };
const TREND = { trend: true, learnDays: 10 };
const modelOf = (run) => run.state.behaviours[0].model;

describe('a lag', () => {
  const timeMs = Float64Array.from({ length: 50 }, (_, i) => i * HOUR_MS);
  const ramp = { timeMs, values: timeMs.map((ms) => ms / HOUR_MS) };

  it('answers a ramp as the closed form says', () => {
    const moment = momentAt(ramp, 10 * HOUR_MS, Infinity);
    expect(lagged(moment, { kind: 'smoothed', ms: 4 * HOUR_MS })).toBeCloseTo(10 - 4 * (1 - Math.exp(-2.5)), 5);
    expect(lagged(moment, { kind: 'delayed', ms: 2.5 * HOUR_MS })).toBe(7.5);
    expect(lagged(moment, { kind: 'summed', ms: 0 })).toBe(55);
  });

  it('holds the last reading that was known', () => {
    expect(lagged(momentAt(ramp, 10.5 * HOUR_MS, 11 * HOUR_MS), { kind: 'delayed', ms: 0 })).toBe(10);
  });
});

describe('what is learnt', () => {
  it('is a bridge’s 0.9 mm a kelvin, two hours late, in spite of wild solutions', async () => {
    const measured = made('bridge');
    for (const i of [30, 31, 150]) measured.series[0].enuMm[0][i] += 500;
    const run = await runExpecting(measured, AIR);
    const timed = between(run, 10).map((verdict) => ({ ...verdict, endMs: verdict.startMs + HOUR_MS }));
    const [{ learnt, share }] = accountOf({}, run.state.behaviours[0], timed, measured.influences).parts;
    expect(learnt.lag.ms).toBe(2 * HOUR_MS);
    expect(learnt.mmPerUnit[0]).toBeCloseTo(0.9, 1);
    expect(share[0]).toBeGreaterThan(0.85);
    expect(standardDeviation(departuresOf(timed, 0))).toBeLessThan(1.2);
  });

  it('is a dam’s curve and its lag of weeks, from daily solutions', async () => {
    const measured = made('dam', [step(900, 4)], { days: 920, intervalSeconds: 86_400 });
    const run = await runExpecting(measured, { influences: ['air_c', 'level_m'], learnDays: 730 });
    const [air] = modelOf(run).terms.responses;
    expect(air.main.kind).toBe('smoothed');
    expect(Math.abs(Math.log(air.main.ms / (20 * DAY_MS)))).toBeLessThan(0.35);
    expect(shareOf(between(run, 0, 900), 'red')).toBe(0);
    expect(daysToRed(run, 900)).toBeLessThanOrEqual(7);
  });

  it('is a glacier’s metre a day, with no alarm on the way', async () => {
    const run = await runExpecting(made('slope', [creep(0, 1000)]), { trend: true });
    expect(trendOf(modelOf(run)).mmPerDay[0]).toBeCloseTo(1002.4, 0);
    expect(shareOf(run.verdicts, 'red')).toBe(0);
    expect(shareOf(run.verdicts, 'green')).toBeGreaterThan(0.95);
  });

  it('rests on nothing later, of positions or of influences', async () => {
    const measured = made('bridge', [], { days: 13 });
    const early = {
      ...withAir(measured, (value, ms) => (ms < at(7) ? value : 99)),
      series: [seriesWithin(measured.series[0], { startMs: 0, endMs: at(7) })],
    };
    expect((await runExpecting(early, AIR)).verdicts).toEqual(between(await runExpecting(measured, AIR), 0, 7));
  });

  it.skipIf(!hasShared)('predicts three years of a real dam’s crest within 2.2 mm', () => {
    const table = influencesOfFile(sharedPath('data/real/long/icold-dam.csv.gz'));
    expect(crestRmsMm(table, { trend: true, seasons: true })).toBeLessThan(2.2);
  });
});

describe('what is never learnt', () => {
  it.each([0.5, 4, 9.7, 14])('is a step on day %f', async (day) => {
    const run = await runExpecting(made('slope', [step(day, 12)]), TREND);
    expect(shareOf(between(run, Math.max(3, day + 0.25)), 'red')).toBe(1);
    expect(Math.abs(mean(departuresOf(between(run, 18), 0)) - 12)).toBeLessThan(2.5);
  });

  it.each([
    ['in the learning period', speedUp(5, 0.5), 11],
    ['after it, however slow', speedUp(12, 0.02), 30],
  ])('is an acceleration %s', async (_, movement, redFrom) => {
    const run = await runExpecting(made('slope', [movement], { days: 40 }), TREND);
    expect(shareOf(between(run, redFrom), 'red')).toBe(1);
    expect(Math.abs(trendOf(modelOf(run)).mmPerDay[0] - 2.4)).toBeLessThan(0.3);
  });

  it('is a creep that the user did not name', async () => {
    const run = await runExpecting(made('bridge', [creep(0, 1)]), { influences: ['air_c'] });
    expect(shareOf(between(run, 12), 'red')).toBe(1);
  });
});

describe('limits', () => {
  it('test the whole displacement from the first blocks on', async () => {
    const limits = { ...noLimits(), azimuthDeg: 90, alarmMm: [20, null, null] };
    const run = await runExpecting(made('slope', [], { days: 14 }), TREND, { limits });
    expect(daysToRed(run, 0)).toBeGreaterThan(7);
    expect(between(run, 10).every((verdict) => hasFlag(verdict, Flag.displacementAlarm))).toBe(true);
    const fast = await runExpecting(made('slope', [creep(0, 1000)], { days: 1 }), TREND, { limits });
    expect(fast.verdicts.slice(2, 6).map(lightOf)).toEqual(['red', 'red', 'red', 'red']);
  });
});

describe('an influence', () => {
  const sOf = (run, from, to) => mean(between(run, from, to).map(({ sMm }) => sMm[0]));
  const flagged = (run, flag, from, to) => between(run, from, to).map((verdict) => hasFlag(verdict, flag));

  it('that is missing is said, and widens the test', async () => {
    const run = await runExpecting(
      withAir(made('bridge'), (value, ms) => (ms > at(13) && ms < at(15) ? NaN : value)),
      AIR,
    );
    expect(flagged(run, Flag.influenceMissing, 13.2, 14.9)).not.toContain(false);
    expect(flagged(run, Flag.influenceMissing, 15, 20)).not.toContain(true);
    expect(sOf(run, 13.5, 15)).toBeGreaterThan(3 * sOf(run, 11, 13));
    expect(shareOf(run.verdicts, 'red')).toBe(0);
  });

  it('that leaves its range is said, and widens the test', async () => {
    const run = await runExpecting(
      withAir(made('bridge'), (value, ms) => (ms > at(15) ? value + 40 : value)),
      AIR,
    );
    expect(flagged(run, Flag.influenceOutOfRange, 15.3, 16)).not.toContain(false);
    expect(sOf(run, 15.3, 16)).toBeGreaterThan(3 * sOf(run, 11, 13));
  });

  it('that begins after the learning period is learnt then', async () => {
    const run = await runExpecting(
      withAir(made('bridge', [], { days: 26 }), (value, ms) => (ms < at(12) ? NaN : value)),
      AIR,
    );
    expect(flagged(run, Flag.influenceMissing, 1, 12)).not.toContain(false);
    expect(standardDeviation(departuresOf(between(run, 22), 0))).toBeLessThan(1.3);
  });
});

describe('the model', () => {
  it('goes on across a new reference, and finds the next step', async () => {
    const rebases = [{ fromMs: at(13), timeMs: at(13), newAntenna: false }];
    const run = await runExpecting(made('slope', [step(12, 20), step(18, 8)]), TREND, { rebases });
    expect(shareOf(between(run, 12.2, 13), 'red')).toBe(1);
    expect(shareOf(between(run, 13, 18), 'green')).toBeGreaterThan(0.95);
    expect(daysToRed(run, 18)).toBeLessThan(0.25);
  });

  it('learns a new speed when the user asks for it', async () => {
    const run = await runExpecting(made('slope', [creep(11, 5)], { days: 30 }), {
      ...TREND,
      learnFrom: formatIso(at(15)),
    });
    expect(shareOf(between(run, 13, 15), 'red')).toBe(1);
    expect(shareOf(between(run, 20), 'red')).toBe(0);
    expect(trendOf(modelOf(run)).mmPerDay[0]).toBeCloseTo(7.4, 0);
  });

  it('serves a point of two stations', async () => {
    const antennas = ['a', 'b'].map((name, x) => ({ name, x, y: 0 }));
    const run = await runExpecting(made('bridge', [step(16, 6)], { antennas }), AIR);
    expect(shareOf(between(run, 0, 16), 'green')).toBeGreaterThan(0.93);
    expect(standardDeviation(between(run, 10, 16).map(({ meanMm }) => meanMm[0]))).toBeGreaterThan(2.5);
    expect(shareOf(between(run, 16.25), 'red')).toBe(1);
  });

  it('serves the dissertation’s methods', async () => {
    const measured = made('slope', [creep(0, 20), step(2.5, 30)], { days: 3, intervalSeconds: 60 });
    for (const method of ['original', 'temporal', 'spatial']) {
      const run = await runExpecting(measured, { trend: true, learnDays: 2 }, { method });
      expect(shareOf(between(run, 0.5, 2.5), 'green'), method).toBeGreaterThan(0.75);
      expect(shareOf(between(run, 2.55), 'red'), method).toBeGreaterThan(0.95);
    }
  });
});

describe('the offer', () => {
  function offered({ series: [{ timeMs, enuMm }], influences }, withInfluences) {
    const record = Array.from(timeMs, (ms, i) => ({ timeMs: ms, knownMs: ms + 1, meanMm: enuMm.map((mm) => mm[i]) }));
    const names = withInfluences ? [...influences.keys()] : [];
    return offerFor(record, { trend: true, seasons: true, daily: true, influences: names }, influences);
  }
  const still = { antennas: [{ name: 'a', x: 0, y: 0, gain: 0 }] };

  it('is of the speed before an acceleration', () => {
    const offer = offered(made('slope', [speedUp(24, 2)], { days: 30 }));
    expect(offer.expect).toEqual({ trend: true });
    expect(offer.mmPerDay).toBeCloseTo(3, 0);
  });

  it('is of a cycle, or of its cause where that is measured', () => {
    expect(offered(made('bridge')).expect).toEqual({ daily: true });
    expect(offered(made('bridge'), true).expect).toEqual({ influences: ['air_c'] });
    expect(offered(made('dam', [], { days: 1100, intervalSeconds: 86_400 })).expect).toEqual({ seasons: true });
  });

  it('is not made for stillness, a step, or a slide that has just begun', () => {
    for (const movements of [[], [step(10, 15)], [creep(16, 10)]])
      expect(offered(made('bridge', movements, still), true)).toBeUndefined();
  });
});
