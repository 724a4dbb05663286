import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cadenceOf } from '../../../../src/core/engine/cadence';
import { packVisits, unionOfVisits, visitsOf } from '../../../../src/core/model/presence';
import { Random } from '../../../../src/core/simulation/random';
import { DAY, HOUR, START_MS } from '../../../support/epochs';

const every = (interval, from, to) =>
  Array.from({ length: Math.ceil((to - from) / interval) }, (_, i) => from + i * interval);
const timesOf = (seconds) => Float64Array.from(seconds, (second) => START_MS + Math.round(1000 * second));
const cadence = (seconds) => cadenceOf(visitsOf(timesOf(seconds)), 900_000);
/** Each pace as [from, block, interval] in hours. */
const hours = (seconds) =>
  cadence(seconds).paces.map(({ fromMs, blockMs, slowMs }) =>
    [fromMs - START_MS, blockMs, slowMs].map((ms) => ms && ms / 3_600_000),
  );

test.each([
  [0.1, 0.25, undefined],
  [60, 0.25, undefined],
  [90, 0.25, undefined],
  [300, 0.25, 1 / 12],
  [900, 0.25, 0.25],
  [HOUR, 1, 1],
  [7 * HOUR, 8, 7],
  [DAY, 24, 24],
  [7 * DAY, 24, 168],
])('an interval of %d s has blocks of %d h', (interval, block, slow) => {
  expect(hours(every(interval, 0, Math.max(HOUR, 50 * interval)))).toEqual([[-Infinity, block, slow]]);
});

test('solutions that jitter, go missing or pause for a year keep their pace', () => {
  const random = new Random(3);
  const seconds = every(HOUR, 0, 500 * DAY)
    .filter((second) => (second < 50 * DAY || second > 415 * DAY) && random.normal() < 0.8)
    .map((second) => second + 1800 + 60 * random.normal());
  expect(hours(seconds).map(([, block]) => block)).toEqual([1]);
});

test('a failing link is not a change of rate', () => {
  const random = new Random(4);
  const seconds = every(30, 0, 4 * DAY).filter((t) => t < DAY || (t > 2 * DAY && t < 3 * DAY) || random.normal() > 0.8);
  expect(hours(seconds)).toEqual([[-Infinity, 0.25, undefined]]);
});

test('a lasting change of rate begins a new pace, and a short one does not', () => {
  expect(
    hours([...every(DAY, 0, 90 * DAY), ...every(30, 90 * DAY, 92 * DAY), ...every(HOUR, 92 * DAY + HOUR, 95 * DAY)]),
  ).toEqual([
    [-Infinity, 24, 24],
    [90 * 24, 0.25, undefined],
    [92 * 24 + 1, 1, 1],
  ]);
  expect(
    hours([...every(DAY, 0, 40 * DAY), ...every(30, 40 * DAY, 40.2 * DAY), ...every(DAY, 41 * DAY, 60 * DAY)]),
  ).toHaveLength(1);
});

test('six regular solutions after fast data are believed, unless fast data follows', () => {
  const slowed = [...every(30, 0, DAY), ...every(HOUR, DAY + HOUR, DAY + 7 * HOUR)];
  expect(hours(slowed).at(-1)).toEqual([25, 1, 1]);
  expect(hours([...slowed, ...every(30, 1.5 * DAY, 2 * DAY)])).toHaveLength(1);
});

test('a short session counts as one solution, and a long one as fast data that sleeps', () => {
  const sessions = (length) => every(6 * HOUR, 0, 5 * DAY).flatMap((start) => every(10, start, start + length));
  expect(hours(sessions(300))).toEqual([[-Infinity, 6, 6]]);
  expect(cadence(sessions(HOUR))).toMatchObject({
    paces: [{ blockMs: 900_000 }],
    sleeps: true,
    patienceMs: 12.5 * 3_600_000,
  });
  expect(cadence(every(10, 0, DAY))).toMatchObject({ sleeps: false, patienceMs: 1_800_000 });
});

test('a short pause every night does not excuse a day of silence', () => {
  expect(cadence(every(30, 0, 5 * DAY).filter((t) => t % DAY >= 600)).patienceMs).toBe(1_800_000);
});

test('weekends off are no silence', () => {
  expect(cadence(every(DAY, 0, 60 * DAY).filter((t) => (t / DAY) % 7 < 5)).patienceMs).toBeGreaterThan(3 * 86_400_000);
});

test('the visits of any cut into files are those of the whole', () => {
  const epochs = fc.uniqueArray(fc.tuple(fc.nat(3000), fc.nat(3)), { selector: ([step]) => step, maxLength: 300 });
  fc.assert(
    fc.property(epochs, (list) => {
      const sorted = list.toSorted((a, b) => a[0] - b[0]);
      const visits = (some) => visitsOf(timesOf(some.map(([step]) => 20 * step)));
      const files = [0, 1, 2, 3].map((file) => packVisits(visits(sorted.filter((epoch) => epoch[1] === file))));
      expect(unionOfVisits(files)).toEqual(visits(sorted));
    }),
    { seed: 1, numRuns: 50 },
  );
});
