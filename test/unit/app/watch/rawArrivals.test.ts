import { expect, test } from 'vitest';
import { noteRaw, solvedArrivals } from '../../../../src/app/watch/rawArrivals';
import { emptyLedger } from '../../../../src/app/watch/watchLedger';
import { HOUR_MS } from '../../../../src/core/basics/time';

test('raw files show life only where they are solved, and a rover only up to its last fix', () => {
  const [ledger, period, now] = [emptyLedger(), { startMs: 0, endMs: 3 * HOUR_MS }, 100 * HOUR_MS];
  noteRaw(ledger, { kind: 'recording', station: 's', rawPeriod: period }, now);
  for (const station of ['a4', 'a5', undefined]) noteRaw(ledger, { kind: 'raw', station, period }, now);
  expect([ledger.stations.size, solvedArrivals(ledger, { baselines: [] })]).toEqual([0, []]);
  const baselines = [
    { from: 's', to: 'a4', lastFixedMs: HOUR_MS },
    { from: 's', to: 'a5' },
  ];
  expect(solvedArrivals(ledger, { base: 's', baselines })).toMatchObject([
    { station: 's', heardAt: now },
    { station: 'a4', base: 's', heardAt: now - 2 * HOUR_MS },
  ]);
});
