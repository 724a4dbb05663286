import { expect, test } from 'vitest';
import { DAY_MS } from '../../../../src/core/basics/time';
import { timed } from '../../../../src/core/engine/timed';
import { emptyVerdict } from '../../../../src/core/model/verdict';
import { summariseRow } from '../../../../src/workers/monitor/reportRow';

const daily = (eastMm) =>
  eastMm.map((mm, day) =>
    timed({ ...emptyVerdict(day * DAY_MS), meanMm: [mm, 0, 0], lights: ['green', 'green', 'green'] }, DAY_MS),
  );

test('the change runs across a new reference, and a spike survives its bucket', async () => {
  const wanted = { name: 'a', carried: [{ fromMs: 3 * DAY_MS, offsetMm: [20, 0, 0] }], azimuthDeg: 90 };
  const { change, buckets } = await summariseRow([{ verdicts: daily([1, 99, 20, 0, 4]) }], wanted, 10 * DAY_MS);
  expect(change).toEqual({ startMs: 0, endMs: 5 * DAY_MS, sizeMm: [23, 0, 0] });
  expect(buckets.map(({ mostMm, totalMm }) => [mostMm[0], totalMm[0]])).toEqual([
    [99, 40],
    [4, 22],
  ]);
});
