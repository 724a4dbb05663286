import { expect, test } from 'vitest';
import { HistoryBuilder } from '../../../../../src/core/solver/review/history';
import { emptySkyResiduals } from '../../../../../src/core/solver/skyResiduals';
import { STATUSES, allocateEpochs, sliceEpochs } from '../../../../../src/core/solver/solution';

const MINUTE_MS = 60_000;
const during = (from, to) => ({ startMs: from * MINUTE_MS, endMs: to * MINUTE_MS });

/** One epoch a minute, from runs of [first minute, end, status, slips at its start]. */
function epochsOf(runs) {
  const rows = runs.flatMap(([from, to, status, slips = 0]) =>
    Array.from({ length: to - from }, (_, k) => [from + k, STATUSES.indexOf(status), k === 0 ? slips : 0]),
  );
  const epochs = allocateEpochs(rows.length);
  rows.forEach(([minute, status, slips], i) => {
    [epochs.timeMs[i], epochs.status[i], epochs.slips[i]] = [minute * MINUTE_MS, status, slips];
    [epochs.satellites[i], epochs.residualMm[i]] = status === 0 ? [10, minute % 2 ? 1 : 7] : [5, NaN];
  });
  return epochs;
}

function historyOf(period, ...parts) {
  const builder = new HistoryBuilder(period, MINUTE_MS);
  for (const part of parts) builder.add(part, emptySkyResiduals());
  return builder.finish();
}

const DAY = epochsOf([
  [0, 3, 'searching'],
  [3, 100, 'fixed'],
  [160, 165, 'searching'],
  [165, 200, 'fixed'],
  [200, 220, 'searching', 6],
  [220, 260, 'noisy', 1],
  [260, 598, 'fixed'],
  [598, 600, 'noOrbits'],
]);

test('each stretch without a fix has its cause, however the epochs are cut', () => {
  const history = historyOf(during(0, 600), DAY);
  expect(history.longest).toEqual([
    { ...during(0, 3), cause: 'searching', after: 'start', satellites: 5, slips: 0 },
    { ...during(100, 160), cause: 'gap', after: 'fix', satellites: 0, slips: 0 },
    { ...during(160, 165), cause: 'searching', after: 'gap', satellites: 5, slips: 0 },
    { ...during(200, 260), cause: 'noisy', after: 'slips', satellites: 5, slips: 7 },
    { ...during(598, 600), cause: 'noOrbits', after: 'fix', satellites: 5, slips: 0 },
  ]);
  const pieces = [sliceEpochs(DAY, 0, 100), sliceEpochs(DAY, 100, 170), sliceEpochs(DAY, 170, 540)];
  expect(historyOf(during(0, 600), ...pieces)).toEqual(history);
});

test('steps hold shares, means and sums, and a gap is no zero', () => {
  const { stepMs, fixedShare, meanSatellites, fewestSatellites, slips, residualMm, statuses } = historyOf(
    during(0, 600),
    DAY,
  );
  const at = (step) => [fixedShare, meanSatellites, fewestSatellites, slips, residualMm].map((column) => column[step]);
  expect(stepMs).toBe(2 * MINUTE_MS);
  expect([at(1), at(2), at(100)]).toEqual([
    [0.5, 7.5, 5, 0, 1],
    [1, 10, 10, 0, 5],
    [0, 5, 5, 6, NaN],
  ]);
  expect(at(60)).toEqual([NaN, NaN, NaN, NaN, NaN]);
  expect(statuses).toEqual([470, 28, 0, 40, 0, 2]);
});

test('of many stretches the longest are kept, and all are counted', () => {
  const runs = Array.from({ length: 80 }, (_, k) => [
    [100 * k, 100 * k + 80 - k, 'weak'],
    [100 * k + 80 - k, 100 * k + 100, 'fixed'],
  ]);
  const { longest, stretches } = historyOf(during(100, 8000), epochsOf(runs.flat()));
  expect([stretches, longest.length]).toEqual([79, 12]);
  expect([longest[0], longest[11]]).toMatchObject([during(100, 179), during(1200, 1268)]);
});
