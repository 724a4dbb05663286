import { expect, test } from 'vitest';
import { listedAlarms } from '../../../../src/ui/report/listedAlarms';

const alarm = (id, state, onsetMs, life = []) => ({ id, state, onsetMs, lastMs: onsetMs + 1, life });

test('no number of others pushes out an alarm that stands or has a comment', () => {
  const { listed, later, count, unlisted, withdrawn } = listedAlarms(
    [
      ...Array.from({ length: 2000 }, (_, i) => alarm(`past ${i}`, 'history', 1000 + i)),
      ...Array.from({ length: 300 }, (_, i) => alarm(`typo ${i}`, 'withdrawn', 4000 + i)),
      alarm('silent since before', 'standing', 5),
      alarm('answered', 'withdrawn', 1000, [{ type: 'acknowledged', comment: 'Crane' }]),
      alarm('new', 'standing', 9000),
      alarm('over before', 'returned', 5),
    ],
    { startMs: 1000, endMs: 5000 },
  );
  expect(listed.slice(0, 3).map(({ id }) => id)).toEqual(['silent since before', 'answered', 'past 1900']);
  expect([later.map(({ id }) => id), count, unlisted, withdrawn]).toEqual([['new'], 2001, 1900, 301]);
});
