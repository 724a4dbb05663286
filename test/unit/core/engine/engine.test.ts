import { describe, expect, test } from 'vitest';
import { breachesOf } from '../../../../src/core/alarms/limits';
import { METHOD_NAMES, noLimits } from '../../../../src/core/model/site';
import { median } from '../../../../src/core/statistics/median';
import { mean, standardDeviation } from '../../../../src/core/statistics/moments';
import { Flag, hasFlag, lightOf } from '../../../../src/core/model/verdict';
import { snapshotOf } from '../../../../src/workers/monitor/snapshot';
import { planSite } from '../../../../src/workers/monitor/plan';
import { stationEnvelope } from '../../../../src/workers/monitor/station';
import { tailOf } from '../../../../src/workers/monitor/tail';
import { DAY, HOUR, START_MS, epochs, stepAt } from '../../../support/epochs';
import { letters } from '../../../support/letters';
import { testSite } from '../../../support/monitor';

const at = (second) => START_MS + 1000 * second;

async function verdictsOf(rows, settings, fields) {
  const site = await testSite(settings, fields);
  await site.add('a4.csv', rows);
  return site.verdicts('a4');
}

describe.each(METHOD_NAMES)('under %s', (method) => {
  test('a step of 50 mm at 22:00 keeps its size and is red within three blocks', async () => {
    const verdicts = await verdictsOf(epochs({ interval: 5, noiseMm: 6, move: stepAt(22 * HOUR, [0, 0, 50]) }), {
      method,
    });
    expect(letters(verdicts)).toMatch(/^\.{88}[aR]{2}R{6}$/);
    expect(Math.abs(mean(verdicts.slice(88).map(({ meanMm }) => meanMm[2])) - 50)).toBeLessThan(1.5);
  });

  test('a gap and a thin block are grey', async () => {
    const missing = (t) =>
      (t >= HOUR && t < 3 * HOUR) ||
      (t >= 4 * HOUR + 400 && t < 4.25 * HOUR) ||
      (t >= 5 * HOUR && t < 5.25 * HOUR && t % 60 !== 0);
    const verdicts = await verdictsOf(
      epochs({ to: 6 * HOUR, interval: 5, move: (t) => (missing(t) ? null : [0, 0, 0]) }),
      { method },
    );
    expect(letters(verdicts)).toBe('....--------....-...-...');
  });

  test('limits work from the first block, on turned axes', async () => {
    const limits = { ...noLimits(), azimuthDeg: 45, warningMm: [3, 1, null], alarmMm: [5, 2, null] };
    const reference = { startMs: at(HOUR), endMs: at(2 * HOUR) };
    // 8 mm east and 8 mm north are 11.3 mm along, far past the limit, and nothing across.
    const rows = epochs({
      to: 2 * HOUR,
      interval: 1,
      noiseMm: 4,
      move: (t) => (t < 900 ? [8, 8, 0] : [0, 0, 0]),
    });
    const verdicts = await verdictsOf(rows, { method, limits, reference });
    expect(letters(verdicts)).toMatch(/^R+a*\.{4,}$/);
    expect(
      breachesOf(verdicts[0], limits)
        .map(({ text }) => text)
        .join(),
    ).toMatch(/^(?!.*across).*along/is);
    expect(hasFlag(verdicts[0], Flag.displacementAlarm)).toBe(true);
  });

  test('pieces in any order, each analysed as it comes, give the same exports as one file', async () => {
    const rows = epochs({ to: 3 * DAY, interval: 60, move: stepAt(2.2 * DAY, [9, 0, 0]) });
    const [whole, pieces] = [await testSite({ method }), await testSite({ method })];
    await whole.add('a4.csv', rows);
    for (const part of [5, 0, 7, 2, 1, 6, 3, 4]) {
      await pieces.add(`a4_${part}.csv`, rows.slice(part * 540, (part + 1) * 540));
      await pieces.analyse();
    }
    expect(await pieces.blocksCsv()).toBe(await whole.blocksCsv());
    expect(await pieces.seriesCsv()).toBe(await whole.seriesCsv());
  });
});

test('the original test is |mean| / s against t, from the median of the first 24 hours', async () => {
  const rows = epochs({ to: 2 * DAY, move: stepAt(DAY, [3, 0, 0]) }).map((row) =>
    row.map((value) => Math.round(10 * value) / 10),
  );
  const last = (await verdictsOf(rows, { method: 'original', cleaning: 'none' })).at(-1);
  const east = rows.map((row) => row[1]);
  expect(last.meanMm[0]).toBeCloseTo(mean(east.slice(-30)) - median(east.slice(0, 2880)), 2);
  expect(last.sMm[0]).toBeCloseTo(standardDeviation(east.slice(-30)), 2);
  expect(last.bandMm[0] / last.sMm[0]).toBeCloseTo(2.045, 3);
});

test.each([
  ['light', '..a.aR-R....'],
  ['single', '..R.RR-R....'],
  ['three', '.....R-R....'],
])('the rule “%s” gives %s', async (rule, expected) => {
  const sizes = [0, 0, 4.8, 0, 4.8, 9, null, 9, 0, 0, 0, 0];
  const move = (t) => (sizes[Math.floor(t / 900)] === null ? null : [sizes[Math.floor(t / 900)], 0, 0]);
  const settings = { method: 'original', cleaning: 'none', rule, reference: { startMs: at(0), endMs: at(1800) } };
  expect(letters(await verdictsOf(epochs({ to: 3 * HOUR, interval: 1, move }), settings))).toBe(expected);
});

test('a verdict does not change when later epochs come, and only their day is worked out', async () => {
  const [site, rows] = [await testSite(), epochs({ to: 6 * DAY, interval: 60, move: stepAt(5.5 * DAY, [20, 0, 0]) })];
  await site.add('a4_1.csv', rows.slice(0, 5.25 * 1440));
  const before = await site.blocksCsv();
  await site.add('a4_2.csv', rows.slice(5.25 * 1440));
  expect((await site.analyse()).days).toBe(1);
  expect((await site.blocksCsv()).slice(0, before.length)).toBe(before);
  expect((await site.analyse()).days).toBe(0);
});

test('results that are out of date show as grey, never as their old green', async () => {
  const site = await testSite();
  await site.add('a4_1.csv', epochs({ to: 2 * HOUR }));
  await site.analyse();
  await site.add('a4_2.csv', epochs({ from: 2 * HOUR, to: 4 * HOUR, move: () => [90, 0, 0] }));
  expect(lightOf((await snapshotOf(await planSite(site.id), at(0))).rows[0].verdict)).toBe('grey');
});

test('the latest state is not grey just because a block has begun, but is for a station that has stopped', async () => {
  const site = await testSite();
  await site.add('a4.csv', epochs({ to: 2 * HOUR + 30 }));
  await site.add('a5.csv', epochs({ to: HOUR }));
  expect(letters((await snapshotOf((await site.analyse()).plan)).rows.map(({ verdict }) => verdict))).toBe('.-');
});

test('a new reference ends the red and keeps the history; maintenance is grey', async () => {
  const rows = epochs({ to: 3 * DAY, interval: 60, move: stepAt(1.5 * DAY, [30, 0, 0]) });
  const plain = await verdictsOf(rows);
  const verdicts = await verdictsOf(
    rows,
    {},
    {
      rebases: [{ timeMs: at(2 * DAY), cause: 'movement', stations: ['a4'], comment: '' }],
      maintenance: [{ startMs: at(2.5 * DAY), endMs: at(2.5 * DAY + HOUR), stations: [], comment: '' }],
    },
  );
  expect(verdicts.slice(0, 192)).toEqual(plain.slice(0, 192));
  expect(letters(verdicts).replaceAll('a', '.')).toMatch(/^\.{144}R{48}\.{48}-{4}\.{44}$/);
});

test('a reference period without data falls back to the first day, and says so', async () => {
  const site = await testSite({ reference: { startMs: at(9 * DAY), endMs: at(10 * DAY) } });
  await site.add('a4.csv', epochs({ to: HOUR }));
  expect((await site.analyse()).overview.rows[0].references).toMatchObject([
    { substituted: true, period: { startMs: START_MS } },
  ]);
});

test('a spike survives every zoom', async () => {
  const site = await testSite();
  await site.add('a4.csv', epochs({ to: 3 * DAY, noiseMm: 0.5, move: (t) => [t === 100_020 ? 700 : 0, 0, 0] }));
  const { plan } = await site.analyse();
  for (const reach of [30, HOUR, 2 * DAY]) {
    const { layers } = await stationEnvelope(plan, 'a4', { startMs: at(100_020 - reach), endMs: at(100_020 + reach) });
    expect(Math.max(...layers.leftOut[0].filter(Number.isFinite))).toBeGreaterThan(695);
  }
});

test('a growing day goes on from its last block, and starts over when an earlier hour changes', async () => {
  const rows = epochs({ to: 1.5 * DAY, interval: 60, move: stepAt(1.3 * DAY, [20, 0, 0]) });
  const [whole, growing] = [await testSite(), await testSite()];
  await whole.add('a4.csv', rows);
  const parts = [
    [0, 1500],
    [1600, 1807],
    [1807, 1900],
    [1500, 1600],
    [1900, 2100],
    [2100, 2160],
  ];
  const resumed = [];
  for (const [from, to] of parts) {
    await growing.add(`a4_${from}.csv`, rows.slice(from, to));
    resumed.push((await tailOf((await planSite(growing.id)).jobs[0], 1)).tail !== undefined);
    await growing.analyse();
  }
  expect(resumed).toEqual([false, true, true, false, true, true]);
  expect(await growing.blocksCsv()).toBe(await whole.blocksCsv());
  const envelopeOf = async (site) =>
    stationEnvelope((await site.analyse()).plan, 'a4', { startMs: at(0), endMs: at(2 * DAY) });
  expect(await envelopeOf(growing)).toEqual(await envelopeOf(whole));
});
