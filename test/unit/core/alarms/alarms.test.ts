import { expect, test } from 'vitest';
import { directionOf } from '../../../../src/core/alarms/alarm';
import { zeroCrossingMs } from '../../../../src/core/alarms/inverseVelocity';
import { toAxes } from '../../../../src/core/alarms/limits';
import { matrixCells } from '../../../../src/core/model/planLayout';
import { noLimits } from '../../../../src/core/model/site';
import { confidenceEllipse } from '../../../../src/core/statistics/ellipse';
import { HOUR_MS } from '../../../../src/core/basics/time';
import { Flag, hasFlag } from '../../../../src/core/model/verdict';
import { acknowledgeAlarms, listAlarms } from '../../../../src/store/alarms';
import { snapshotOf } from '../../../../src/workers/monitor/snapshot';
import { DAY, HOUR, START_MS, epochs, stepAt } from '../../../support/epochs';
import { testSite } from '../../../support/monitor';

const at = (second) => START_MS + 1000 * second;
const twoDays = (move, seed) => epochs({ to: 2 * DAY, interval: 60, move, seed });

async function logOf(site) {
  await site.analyse();
  return (await listAlarms(site.id)).reverse();
}

test('an alarm holds its onset, size and reason, and survives a change of settings with its comment', async () => {
  const site = await testSite();
  await site.add('a4.csv', twoDays(stepAt(30 * HOUR, [20, 0, -20])));
  const [alarm, ...others] = await logOf(site);
  expect(others).toEqual([]);
  expect(alarm).toMatchObject({
    subject: 'a4',
    onsetMs: at(30 * HOUR),
    confirmedMs: at(30.25 * HOUR),
    reason: expect.stringContaining('east and up'),
  });
  expect(alarm.sizeMm.map(Math.round).map(Math.abs)).toEqual([20, 0, 20]);
  await acknowledgeAlarms(site.id, [alarm.id], 'Seen');

  await site.edit(({ settings }) => Object.assign(settings, { method: 'original', blockSeconds: 1800 }));
  expect(await logOf(site)).toMatchObject([{ id: alarm.id, acknowledged: { comment: 'Seen' } }]);
  await site.edit(({ maintenance }) =>
    maintenance.push({ startMs: at(29 * HOUR), endMs: at(2 * DAY), stations: [], comment: '' }),
  );
  expect(await logOf(site)).toMatchObject([{ id: alarm.id, state: 'withdrawn', acknowledged: { comment: 'Seen' } }]);
});

test('a second step under a light that is red already is the same alarm, at its new size', async () => {
  const site = await testSite();
  await site.add(
    'a4.csv',
    twoDays((t) => (t > 33 * HOUR && t < 36 * HOUR ? null : [t >= 40 * HOUR ? 45 : t >= 30 * HOUR ? 20 : 0, 0, 0])),
  );
  const sized = (mm) => [expect.closeTo(mm, -0.5), expect.anything(), expect.anything()];
  expect(await logOf(site)).toMatchObject([{ onsetMs: at(30 * HOUR), sizeMm: sized(20), nowMm: sized(45) }]);
});

test('a velocity limit is passed by creep, and not by noise', async () => {
  const site = await testSite({
    method: 'original',
    velocityHours: 6,
    limits: { ...noLimits(), alarmMmPerDay: [null, null, 5] },
  });
  await site.add(
    'a4.csv',
    twoDays((t) => [0, 0, (-20 * Math.max(0, t - DAY)) / DAY]),
  );
  const verdicts = await site.verdicts('a4');
  const alarmed = verdicts.map((verdict) => hasFlag(verdict, Flag.velocityAlarm));
  expect([alarmed.slice(0, 96).includes(true), alarmed.slice(120).includes(false)]).toEqual([false, false]);
  expect(Math.abs(verdicts.at(-1).velocityMmPerDay[2] + 20)).toBeLessThan(3 * verdicts.at(-1).sVelocityMmPerDay[2]);
  expect((await logOf(site)).find(({ kind }) => kind === 'limit').reason).toMatch(
    /^Velocity up is -\d+\.\d mm\/day, beyond the alarm limit of 5/,
  );
});

test.each([
  [
    [
      [10, 5, 0],
      [10, 5, 0],
      [10, 5, 0],
    ],
    true,
  ],
  [
    [
      [10, 5, 0],
      [10, 5, 0],
      [0, 0, 0],
    ],
    false,
  ],
  [
    [
      [10, 5, 0],
      [-10, 5, 0],
      [10, -5, 0],
    ],
    false,
  ],
])('steps of %j point to the reference station: %s', async (steps, hinted) => {
  const site = await testSite();
  for (const [i, sizeMm] of steps.entries()) await site.add(`p${i}.csv`, twoDays(stepAt(40 * HOUR, sizeMm), i + 1));
  expect((await snapshotOf((await site.analyse()).plan)).commonShiftMm !== undefined).toBe(hinted);
});

test('the inverse velocity of a slope that fails at a known time reaches zero then', async () => {
  const site = await testSite({ velocityHours: 4 });
  // v = 60 / (days left) mm a day, so 1/v falls to zero at 2.5 days.
  await site.add(
    'a4.csv',
    twoDays((t) => [-60 * Math.log(1 - t / (2.5 * DAY)), 0, 0]),
  );
  expect(Math.abs(zeroCrossingMs(await site.verdicts('a4'), 4 * HOUR_MS) - at(2.5 * DAY))).toBeLessThan(2 * HOUR_MS);
});

test('directions and axes follow the surveyor’s azimuth', () => {
  expect(
    [
      [3, 3, 0],
      [-5, 0, -5],
      [0.1, 0, 4],
    ].map(directionOf),
  ).toEqual(['north-east', 'west and down', 'up']);
  expect(toAxes([2, -3, 1], 90)).toEqual([2, 3, 1].map((mm) => expect.closeTo(mm, 12)));
});

test('the confidence ellipse matches the closed form', () => {
  const [major, minor] = [1.5, 0.5].map((variance) => expect.closeTo(Math.sqrt(5.991 * variance), 3));
  expect(confidenceEllipse(1, 1, 0.5)).toEqual({ major, minor, angleDeg: 45 });
});

test('the matrix keeps the plan’s order, north up, and gives close stations cells of their own', () => {
  const cells = (places) =>
    matrixCells(
      places.map(([x, y]) => ({ x, y })),
      4,
    ).map(({ column, row }) => `${column}${row}`);
  expect(
    cells([
      [0, 0],
      [0.5, 0],
      [0, 0.5],
      [0.51, 0.49],
    ]),
  ).toEqual(['01', '11', '00', '10']);
  expect(
    new Set(
      cells([
        [0, 0],
        [0.5, 0],
        [300, 0],
        [300, 0],
        [900, 20],
      ]),
    ).size,
  ).toBe(5);
});
