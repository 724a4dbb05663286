import { describe, expect, test } from 'vitest';
import { Study } from '../../../../../src/core/analysis/study';
import { analyse } from '../../../../../src/core/analysis/topics';
import { seriesIn } from '../../../../../src/core/model/frame';
import { loadKernels } from '../../../../../src/core/kernels';
import { roofSurroundings } from '../../../../../src/core/planner/surroundings';
import { concatSeries, selectEpochs, seriesWithin } from '../../../../../src/core/model/series';
import { Random } from '../../../../../src/core/simulation/random';
import { roofScenario } from '../../../../../src/core/simulation/scenario';
import { simulateDay } from '../../../../../src/core/simulation/simulate';
import { newSite } from '../../../../../src/core/model/site';
import { HOUR_MS, gpsFromWeek } from '../../../../../src/core/basics/time';
import { hasShared, sharedText } from '../../../../support/shared';

const kernels = await loadKernels();
const { startMs, antennas } = roofScenario();
const hours = (from, to) => ({ startMs: startMs + from * HOUR_MS, endMs: startMs + to * HOUR_MS });

/** `data` maps names such as "s-a4" to series. */
function run(topic, data, choices = {}, siteChanges = {}) {
  const baselines = Object.keys(data).map((id) => ({ id, from: id.split('-')[0], to: id.split('-')[1] }));
  const site = { ...newSite('id', 'Test'), stations: antennas, baselines, ...siteChanges };
  const source = {
    endMs: Math.max(...Object.values(data).map(({ timeMs }) => timeMs.at(-1))),
    progress: (share) => expect(share).toBeLessThanOrEqual(1),
    async read({ id }, period) {
      expect(period.endMs - period.startMs).toBeLessThanOrEqual(36 * HOUR_MS);
      return seriesWithin(data[id], period);
    },
  };
  const defaults = { station: 'a4', window: hours(0, 24), components: [0, 1, 2], smoothSeconds: 30 };
  const all = { ...defaults, per: 'day', axis: 'period', cases: [], shift: true, ...choices };
  return analyse(topic, new Study(site, all, source, kernels));
}

const figure = ({ figures }, title) => figures.find((each) => each.title.startsWith(title));
function column(report, title, label) {
  const { columns, rows } = figure(report, title);
  return rows.map((row) => row[columns.findIndex((each) => each.label === label)]);
}
const expectNear = (values, targets, tolerance) => {
  expect(values).toHaveLength(targets.length);
  values.forEach((value, i) => expect(Math.abs(value - targets[i]), `${value}`).toBeLessThanOrEqual(tolerance));
};

function made(days, stepSeconds, valueMm) {
  const timeMs = Float64Array.from(
    { length: (days * 86_400) / stepSeconds },
    (_, i) => startMs + i * stepSeconds * 1000,
  );
  const enuMm = [0, 1, 2].map((c) => timeMs.map((at) => valueMm((at - startMs) / 1000, c)));
  return { timeMs, enuMm, quality: new Uint8Array(timeMs.length).fill(2) };
}
const without = (series, { startMs, endMs }) =>
  selectEpochs(
    series,
    Uint8Array.from(series.timeMs, (at) => (at < startMs || at >= endMs ? 1 : 0)),
  );
const sine = (seconds, period) => Math.sin((2 * Math.PI * seconds) / period);

function simulated(scenario) {
  const days = Array.from({ length: scenario.days }, (_, day) => simulateDay(scenario, day));
  const frame = { kind: 'local', origin: [0, 0, 0] };
  const joined = (b) => concatSeries(days.map((day) => seriesIn(frame, day[b].positions, false)));
  return Object.fromEntries(days[0].map(({ ends }, b) => [`${ends.from}-${ends.to}`, joined(b)]));
}
const square = antennas.filter(({ x, y }) => x < 1 && y < 1);
const roof = simulated(roofScenario({ days: 3, intervalSeconds: 30, antennas: square, links: [['a5', 'a4']] }));

describe('against closed forms', () => {
  test('quality: s, outliers, availability and trend, by day and by hour', async () => {
    const spiky = made(3, 10, (t, c) => (c + 1) * 4 * sine(t, 600) + (t % 1000 === 500 ? 200 : 0) + t / 86_400);
    const data = { 's-a4': without(spiky, hours(30, 36)) };
    const daily = await run('quality', data, { window: hours(0, 96) });
    expectNear(column(daily, 'Quality', 'Available (%)'), [68.75, 100, 75, 100, 0], 0.01);
    expectNear(column(daily, 'Quality', 'Outliers, mean (%)').slice(0, 4), [1, 1, 1, 1], 0.02);
    expectNear(column(daily, 'Quality', 's Up (mm)').slice(0, 4), Array(4).fill(12 / Math.SQRT2), 0.02);
    expectNear(column(daily, 'Linear trend', 'East (mm/day)'), [1, 1, 1, 1], 0.1);
    expect(column(daily, 'Linear trend', 'East significant?')).toEqual(Array(4).fill('yes'));
    const hourly = await run('quality', data, { window: hours(28.5, 32), per: 'hour' });
    expectNear(column(hourly, 'Quality', 'Available (%)').slice(1), [100, 100, 0, 0], 0);
  });

  test('series: the raw line keeps a spike that the cleaned one has lost', async () => {
    const data = { 's-a4': made(1, 10, (t) => 500 + sine(t, 600) + (t === 4000 ? 90 : 0)) };
    const { lines } = figure(await run('series', data, { window: hours(1, 2) }), 'Raw against cleaned');
    expectNear(
      lines.map(({ values }) => Math.max(...values)),
      [90 + sine(4000, 600), 1],
      0.01,
    );
  });

  test('comparison: half the scatter is a gain of 50 %, over a window that follows the satellites', async () => {
    const data = { 's-a4': made(4, 10, (t) => (t < 86_400 ? 8 : 4) * sine(t, 600)) };
    const choices = { window: hours(2, 22), cases: [{ station: 'a4', daysLater: 2 }] };
    const report = await run('comparison', data, choices);
    expectNear(column(report, 'Gain', 'Gain in sₚ (%)'), [0, 50], 0.01);
    expect(column(report, 'Gain', 'From (GPS time)')[1]).toBe('2014-04-03 01:51:48');
    const byClock = await run('comparison', data, { ...choices, shift: false });
    expect(column(byClock, 'Gain', 'From (GPS time)')[1]).toBe('2014-04-03 02:00:00');
  });

  test('both views of Method 1 find a wave, and the periodogram loses it', async () => {
    const random = new Random(1);
    const data = { 's-a4': made(0.25, 2, (t) => 10 * sine(t, 240) + random.normal()) };
    const choices = { window: hours(1, 2), components: [2] };
    const steps = await run('temporalSteps', data, choices);
    const { xs, lines } = figure(steps, '2. Search');
    expect(xs[lines[0].values.indexOf(Math.min(...lines[0].values))]).toBe(240);
    expectNear(figure(steps, '3. Waves').rows[0].slice(1), [240, 10], 0.1);

    const report = await run('spectrum', data, choices, { surroundings: roofSurroundings() });
    const periodogram = figure(report, 'Periodogram');
    expectNear(
      periodogram.lines.map(({ values }) => values[periodogram.xs.indexOf(240)]),
      [50, 0],
      1,
    );
    expect(periodogram.bands.map(({ label }) => label)).toEqual(['Roof', 'Metal wall']);
    expectNear([...figure(report, 'Method 1').lines[0].values], [240, 240, 240, 240], 0);
  });

  test('a delayed and doubled neighbour gives its lag and scale, at another interval too', async () => {
    const wave = (t) => 5 * sine(t, 450) + 3 * sine(t, 300) + 2 * sine(t, 180);
    const data = { 's-a4': made(0.25, 1, wave), 's-a5': made(0.25, 5, (t) => 2 * wave(t - 20)) };
    const choices = { window: hours(1, 3), components: [0] };
    const pair = await run('pair', data, choices);
    expect(column(pair, 'Peaks', 'Lag (s)')).toEqual([20]);
    expectNear(column(pair, 'Peaks', 'Peak'), [1], 0.01);
    expect(pair.notes.join()).toMatch(/averaged over 5 s.*needs the baseline a4-a5/);
    const steps = await run('spatialSteps', data, choices);
    expectNear(figure(steps, 'Method 2').rows[0].slice(2, 4), [20, 0.5], 0.01);
    expect(column(await run('array', data, choices), 'Peaks', 'Smoothed lag East (s)')).toEqual([20]);
  });

  test.each([
    ['a4-a5', 1],
    ['a5-a4', -1],
  ])('the misclosure is what the link %s has of its own', async (link, sign) => {
    const [a, b] = [(t) => 5 * sine(t, 900), (t) => 7 * sine(t, 1200)];
    const own = (t) => sign * (b(t) - a(t)) + 2 * sine(t, 1800);
    const report = await run('pair', { 's-a4': made(1, 30, a), 's-a5': made(1, 30, b), [link]: made(1, 30, own) });
    expectNear(column(report, 'Scatter', 's misclosure (mm)'), Array(3).fill(Math.SQRT2), 0.01);
  });

  test.each([0, 0.995])('noise with a memory of %s is not said to repeat', async (keep) => {
    const random = new Random(2);
    let last = 0;
    const { notes } = await run('days', { 's-a4': made(8, 60, () => (last = keep * last + random.normal())) });
    expect(notes.join()).toContain('hardly repeat');
  });
});

describe('on the simulated roof', () => {
  const TOPICS = ['quality', 'series', 'comparison', 'autocorrelation', 'spectrum', 'days', 'pair', 'array'];
  TOPICS.push('methods', 'stationsByMethod', 'temporalSteps', 'spatialSteps');

  test.each(TOPICS)('%s draws every figure across gaps, and refuses an empty window', async (topic) => {
    const data = { ...roof, 's-a4': without(roof['s-a4'], hours(7, 9)), 's-a8': without(roof['s-a8'], hours(0, 50)) };
    const { figures } = await run(topic, data, { window: hours(5, 60) });
    expect(new Set(figures.map(({ title }) => title)).size).toBe(figures.length);
    for (const each of figures) {
      expect(each.reading).toMatch(/^[A-Z][^]*[^.]\.$/);
      for (const row of each.rows ?? []) expect(row).toHaveLength(each.columns.length);
      for (const { values } of each.lines ?? []) {
        expect(values).toHaveLength(each.xs.length);
        expect(values.some(Number.isFinite), each.title).toBe(true);
      }
    }
    await expect(run(topic, data, { window: hours(7.5, 8.5) })).rejects.toThrow(/a4: .*2014-04-01 07:30/);
  });

  test.each([
    ['two epochs', made(2 / 86_400, 1, () => 0)],
    ['four epochs', made(4 / 86_400, 1, (t) => t % 2)],
    ['twelve epochs at 10 Hz', made(1.25 / 86_400, 0.1, (t) => Math.sin(99 * t))],
    ['no noise', made(2, 60, () => 7)],
  ])('%s give figures or a refusal in plain words', async (_, series) => {
    for (const topic of TOPICS) {
      const report = run(topic, { 's-a4': series, 's-a5': series }, { window: hours(0, 0.25) });
      const outcome = await report.then(
        ({ notes }) => notes.join(),
        (error) => error,
      );
      if (outcome instanceof Error) expect(outcome.name, `${topic}: ${outcome.stack}`).toBe('InputError');
      else expect(outcome, topic).not.toMatch(/NaN|undefined/);
    }
  });

  test('the neighbour is the station that correlates best, not the first of the nearest', async () => {
    const report = await run('pair', roof, { station: 'a8', components: [2] });
    expect(report.figures[0].title).toBe('Cross-correlation: a8 against a7');
  });

  test('the day-to-day lag is 246 s, from a day and from an hour', async () => {
    const report = await run('days', roof);
    expectNear(column(report, 'Peaks', 'Lag per day (s)'), [246, 246], 4);
    expect(report.notes.join()).toMatch(/comes back 24\d\.\d s earlier/);
    expectNear(column(await run('days', roof, { window: hours(5, 6) }), 'Peaks', 'Lag per day (s)'), [246, 246], 10);
  });

  test('the matrix is symmetric and agrees with the pair', async () => {
    const { names, correlations } = figure(
      await run('array', roof, { station: 'a7', components: [1] }),
      'Correlation matrix',
    );
    expect(names).toEqual(['a4', 'a5', 'a7', 'a8']);
    correlations.forEach((row, a) => row.forEach((value, b) => expect(value).toBe(correlations[b][a])));
    const pair = await run('pair', roof, { station: 'a5', other: 'a8', components: [1] });
    expectNear(column(pair, 'Peaks', 'Peak'), [correlations[1][3]], 1e-4);
  });

  test('a lone station or a lone day gets a clear refusal', async () => {
    const data = { 's-a4': seriesWithin(roof['s-a4'], hours(0, 24)) };
    await expect(run('pair', data)).rejects.toThrow('only station');
    await expect(run('days', data)).rejects.toThrow('no later day');
  });
});

describe.skipIf(!hasShared)('on the field data', () => {
  function read(path) {
    const rows = sharedText(path)
      .match(/^\d.*/gm)
      .map((row) => row.split(/[ ,]+/, 5).map(Number));
    const enuMm = [2, 3, 4].map((k) => Float64Array.from(rows, (row) => 1000 * row[k]));
    const timeMs = Float64Array.from(rows, ([week, second]) => gpsFromWeek(week, second));
    return { timeMs, enuMm, quality: new Uint8Array(rows.length).fill(2) };
  }

  test('the fortnight repeats 246 ± 10 s earlier each day', async () => {
    const report = await run('days', { 's-a4': read('data/field/fortnight/a4.csv.gz') }, { window: hours(0, 14 * 24) });
    expectNear(column(report, 'Peaks', 'Lag per day (s)'), Array(13).fill(246), 10);
    for (const name of ['East', 'North', 'Up']) expectNear([column(report, 'Peaks', `Lag ${name} (s)`)[0]], [246], 10);
  });

  test('the day has the parts of Table 6.1, and the reference’s mean block point errors', async () => {
    const data = { 's-a4': read('data/field/day/s-a4.pos.gz'), 's-a5': read('data/field/day/s-a5.pos.gz') };
    const report = await run('autocorrelation', data);
    expectNear(column(report, 'White and', 'White (mm)'), [1.2, 1.9, 3.2, 3.9], 0.3);
    expectNear(column(await run('methods', data), 'Mean block s', 'Point error sₚ (mm)'), [8.79, 4.63, 4.73], 0.05);
  });
});
