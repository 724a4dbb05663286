import { expect, test } from 'vitest';
import { snapshotOf } from '../../../../src/app/watch/folderFiles';
import { emptyLedger, noteArrival, patienceFor } from '../../../../src/app/watch/watchLedger';
import { DAY_MS, HOUR_MS } from '../../../../src/core/basics/time';

test('a file that is appended to while it is being read is read again, and its copy stays readable', async () => {
  let [content, appends] = ['a', 3];
  const handle = {
    async getFile() {
      const seen = content;
      if (appends-- > 0) content += 'b';
      const arrayBuffer = async () => {
        if (content !== seen) throw new DOMException('', 'NotReadableError');
        return new TextEncoder().encode(seen).buffer;
      };
      return { name: 'a4.pos', size: seen.length, lastModified: 7, arrayBuffer };
    },
  };
  const copy = await snapshotOf(handle);
  content += 'c';
  expect([await copy.text(), copy.lastModified]).toEqual(['abbb', 7]);
});

test('files that each hold one daily solution are not late after a day', () => {
  const ledger = emptyLedger();
  for (const day of [0, 1, 2]) noteArrival(ledger, 'a4', { startMs: day * DAY_MS, endMs: day * DAY_MS + 1 }, 0);
  expect(patienceFor(ledger.stations.get('a4'), HOUR_MS / 2)).toBe(27 * HOUR_MS);
});
