import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { ecefFromGeographic } from '../../../../src/core/basics/geodesy';
import { gpsFromCalendar } from '../../../../src/core/basics/time';
import { readEntry } from '../../../../src/formats/intake/read';
import { replaceSolved } from '../../../../src/store/solved';
import { hasSolved } from '../../../../src/store/solvedImports';
import { exportPositions } from '../../../../src/workers/solver/exportPositions';
import { HOUR, epochs } from '../../../support/epochs';
import { testSite } from '../../../support/monitor';

const ALWAYS = { startMs: -Infinity, endMs: Infinity };
const START_MS = gpsFromCalendar(Date.UTC(2024, 1, 28, 23, 59, 50));
const column = (value) => Float64Array.from({ length: 100 }, (_, i) => value(i));
const POSITIONS = {
  kind: 'local',
  timeMs: column((i) => START_MS + 200 * i),
  coordinates: [
    column((i) => -953.337 + i / 1e4),
    column((i) => 3196.2368 - i / 1e3),
    column((i) => (i % 7) / 1e4 - 6.3977),
  ],
  fixed: Uint8Array.from(column((i) => Number(i % 10 !== 3))),
};

const filesOf = async (siteId, only) =>
  unzipSync(new Uint8Array(await (await exportPositions(siteId, () => {}, only)).arrayBuffer()));

test('each solved baseline has a file that reads back as RTKLIB’s, and imported ones have none', async () => {
  const site = await testSite({}, { solver: { base: 's', baseEcefM: ecefFromGeographic([48.5, -9.25, 300]) } });
  await site.add('s-old.csv', epochs({ from: 0, to: HOUR, interval: 60 }));
  expect(await hasSolved(site.id)).toBe(false);
  await expect(filesOf(site.id)).rejects.toThrow('No positions have been solved.');
  for (const to of ['p1', 'left/\npier']) await replaceSolved(site.id, { from: 's', to }, ALWAYS, POSITIONS);
  expect(await hasSolved(site.id)).toBe(true);

  const files = await filesOf(site.id);
  expect(Object.keys(files)).toEqual(['s-p1.pos', 's-left_pier.pos']);
  const text = strFromU8(files['s-p1.pos']);
  expect(text).toContain('% ref pos   : 48.500000000   -9.250000000   300.0000\n');
  expect(text).toContain('\n2024/02/28 23:59:50.600      -953.3367      3196.2338        -6.3974   2   0 ');
  expect(text).toContain('\n2024/02/29 00:00:00.000      -953.3320      3196.1868        -6.3976   1   0 ');
  for (const [name, bytes] of Object.entries(files)) {
    const { format, positions, warnings } = await readEntry({ name, bytes }, () => undefined);
    expect([format, warnings]).toEqual(['RTKLIB', []]);
    expect(positions).toMatchObject({ kind: 'local', timeMs: POSITIONS.timeMs, fixed: POSITIONS.fixed });
    POSITIONS.coordinates.forEach((values, c) =>
      values.forEach((metres, i) => expect(positions.coordinates[c][i]).toBeCloseTo(metres, 6)),
    );
  }

  const part = await filesOf(site.id, { from: 's', to: 'p1', period: { startMs: START_MS, endMs: START_MS + 1000 } });
  expect(Object.values(part).map((bytes) => strFromU8(bytes).match(/^2024/gm).length)).toEqual([5]);
});
