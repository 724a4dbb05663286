/** A red comes for a step in the first days, stays through a site's swings, and keeps away from a solution's habits. */
import { describe, expect, test } from 'vitest';
import { verdictsAlone } from '../../../../scripts/figures/alone';
import { PPP_EXCURSION, stepped } from '../../../../scripts/figures/reds';
import { DAY_MS, HOUR_MS } from '../../../../src/core/basics/time';
import { onsetOf } from '../../../../src/core/model/shapeWords';
import { Flag, Shape, hasFlag, lightOf } from '../../../../src/core/model/verdict';
import { Random } from '../../../../src/core/simulation/random';
import { DAY, HOUR, START_MS, epochs, seriesOf } from '../../../support/epochs';
import { wanderingSeries } from '../../../support/noise';
import { sharedSeries } from '../../../support/reference';
import { hasShared } from '../../../support/shared';

const run = (days, move, seed = 1) =>
  verdictsAlone(seriesOf(epochs({ to: days * DAY, interval: 60, noiseMm: 4, seed, move })));
const isRed = (verdict) => lightOf(verdict) === 'red';

function expectRedToTheEnd(verdicts, fromMs, withinMs) {
  const first = verdicts.findIndex(isRed);
  expect(verdicts[first].startMs).toBeGreaterThanOrEqual(fromMs);
  expect(verdicts[first].startMs).toBeLessThan(fromMs + withinMs);
  expect(verdicts.slice(first).every(isRed)).toBe(true);
}

test('a swing that carries a stepped station past its reference does not end the red', async () => {
  const swing = (t) => 3 * Math.sin((2 * Math.PI * t) / (1.7 * DAY)) + 3 * Math.sin((2 * Math.PI * t) / (4.3 * DAY));
  const ramp = (t) => Math.min(1, t / (8 * DAY));
  const verdicts = await run(22, (t) => [ramp(t) * swing(t) + (t >= 13.8 * DAY ? 7 : 0), 0, 0]);
  expect(Math.min(...verdicts.slice(14 * 96).map(({ meanMm }) => meanMm[0]))).toBeLessThan(1);
  expect(verdicts.slice(14 * 96).every(isRed)).toBe(true);
});

test('on a quiet site, a step that is taken back after two days is green within hours', async () => {
  const verdicts = await run(8, (t) => [t >= 4.5 * DAY && t < 6.5 * DAY ? 8 : 0, 0, 0]);
  expect(verdicts.slice(4.6 * 96, 6.5 * 96).every(isRed)).toBe(true);
  expect(verdicts.slice(6.65 * 96).some(isRed)).toBe(false);
  expect(verdicts[verdicts.findLastIndex(isRed) + 1].shape).toBe(Shape.wentBack);
});

test('a burst of wrong fixes does not end the red of a small step', async () => {
  const burst = (t) => t >= 6.5 * DAY && t < 6.5 * DAY + 900;
  const verdicts = await run(7, (t) => [(t >= 5.1 * DAY ? 2.5 : 0) + (burst(t) ? 400 : 0), 0, 0]);
  expect(verdicts.slice(6 * 96).every(isRed)).toBe(true);
});

test.each([1, 2, 3])('a 10 mm step in the third hour is found afterwards, and stays (seed %i)', async (seed) => {
  const processes = [
    [0, 0.3],
    [400, 0.7],
  ];
  const verdicts = await verdictsAlone(
    stepped(wanderingSeries({ seed, days: 4, interval: 60, processes }), 2.5 * HOUR_MS, 10),
  );
  const last = verdicts.at(-1);
  expect([last.lights[0], last.shape, hasFlag(last, Flag.stepInReference)]).toEqual(['red', Shape.step, true]);
  expect(Math.abs(onsetOf(last, HOUR_MS / 4) - START_MS - 2.5 * HOUR_MS)).toBeLessThanOrEqual(HOUR_MS / 2);
  expect(Math.abs(last.shapeSize[0] - 10)).toBeLessThan(2.5);
});

test.each([
  ['at GPS midnight', (t) => Math.floor(t / DAY)],
  ['after a gap', (t) => (t % DAY >= 9 * HOUR && t % DAY < 11 * HOUR ? null : Math.floor((t + 14 * HOUR) / DAY))],
])('jumps %s become noise, and a step in between is still red', async (_, sessionAt) => {
  const random = new Random(7);
  const offsetsMm = Array.from({ length: 20 }, () => 6 * random.normal());
  const verdicts = await run(17, (t) =>
    sessionAt(t) === null ? null : [offsetsMm[sessionAt(t)] + (t >= 16.6 * DAY ? 25 : 0), 0, 0],
  );
  expectRedToTheEnd(
    verdicts.filter(({ startMs }) => startMs >= START_MS + 7 * DAY_MS),
    START_MS + 16.59 * DAY_MS,
    2 * HOUR_MS,
  );
});

test('steps at midnight that all go one way are no habit', async () => {
  expectRedToTheEnd(await run(8, (t) => [8 * Math.floor(t / DAY), 0, 0]), START_MS + DAY_MS, 3 * HOUR_MS);
});

describe.skipIf(!hasShared)('on the reference data', () => {
  test('the bridge, with nothing expected, is never green again', async () => {
    const verdicts = await verdictsAlone(await sharedSeries('data/field/structures/bridge.csv.gz'));
    expectRedToTheEnd(verdicts, START_MS + 20.29 * DAY_MS, 2 * HOUR_MS);
  });

  test('real PPP is red for its excursion only', async () => {
    const reds = (await verdictsAlone(await sharedSeries('data/real/long/ppp.csv.gz'))).filter(isRed);
    expect(reds[0].startMs).toBeGreaterThanOrEqual(PPP_EXCURSION.startMs);
    expect(reds.at(-1).startMs).toBeLessThan(PPP_EXCURSION.endMs);
  });
});
