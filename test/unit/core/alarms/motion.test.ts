import { describe, expect, test } from 'vitest';
import { jobAlone, verdictsAlone } from '../../../../scripts/figures/alone';
import { leadOf } from '../../../../src/core/alarms/lead';
import { onsetOf, shapeText } from '../../../../src/core/model/shapeWords';
import { noLimits } from '../../../../src/core/model/site';
import { Flag, Shape, hasFlag } from '../../../../src/core/model/verdict';
import { DAY, HOUR, START_MS, epochs, seriesOf } from '../../../support/epochs';

describe.each([
  ['calibrated', 60, 900, 4],
  ['original', 60, 900, 1],
  ['calibrated', HOUR, HOUR, 1],
  ['calibrated', DAY, DAY, 1],
])('under %s, with a solution every %i s', (method, interval, block, noiseMm) => {
  // Under the first two, it falls inside a block.
  const onset = 200 * block + (interval < block ? 0.4 * block : 0);
  const perDay = DAY / block;
  const limits = { ...noLimits(), alarmMmPerDay: Array(3).fill(0.25 * perDay) };
  async function run(eastAfter) {
    const move = (t) => [t >= onset ? eastAfter((t - onset) / block) : 0, 0, 0];
    const series = seriesOf(epochs({ to: 260 * block, interval, noiseMm, move }));
    return verdictsAlone(series, await jobAlone(series, { method, limits }));
  }
  const blocksOff = (verdict) => Math.abs(onsetOf(verdict, 1000 * block) - START_MS - 1000 * onset) / (1000 * block);
  const tooFast = (verdict) => hasFlag(verdict, Flag.velocityAlarm);

  test.each([15, 1000])('a step of %i mm is named, and is no velocity', async (sizeMm) => {
    const verdicts = await run(() => sizeMm);
    const last = verdicts.at(-1);
    expect(shapeText(last)).toMatch(/^a step of [\d.]+ mm east$/);
    expect(Math.abs(last.shapeSize[0] - sizeMm)).toBeLessThan(1);
    expect(blocksOff(last)).toBeLessThanOrEqual(1);
    expect(leadOf(last, limits)).toBe(`Red, because of ${shapeText(last)} that has not clearly gone back.`);
    expect(verdicts.some(tooFast)).toBe(false);
    for (const { velocityMmPerDay, sVelocityMmPerDay } of verdicts.slice(200))
      expect(Math.abs(velocityMmPerDay[0]) / sVelocityMmPerDay[0]).toBeLessThan(4);
  });

  test('a change of speed is named, and passes a velocity limit', async () => {
    const last = (await run((blocks) => -3 * blocks)).at(-1);
    expect(shapeText(last)).toMatch(/^a change of speed of [\d.]+ mm a day west$/);
    expect(last.shapeSize[0] / perDay).toBeCloseTo(-3, 1);
    expect(blocksOff(last)).toBeLessThanOrEqual(2);
    expect(tooFast(last)).toBe(true);
  });

  test('a jump that went back is named, and is no velocity', async () => {
    const verdicts = await run((blocks) => (blocks < 10 ? 40 : 0));
    expect([verdicts[208].shape, verdicts[215].shape, verdicts.at(-1).shape]).toEqual([
      Shape.step,
      Shape.wentBack,
      Shape.none,
    ]);
    expect(leadOf(verdicts[215], limits)).toMatch(
      /^Green again, after a jump of (39|40|41)\.\d mm east that went back\.$/,
    );
    expect(verdicts.some(tooFast)).toBe(false);
  });
});
