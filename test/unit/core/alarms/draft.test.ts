import { expect, test } from 'vitest';
import { draftFault, overlaid } from '../../../../src/core/alarms/draft';
import { changesBetween } from '../../../../src/core/alarms/journal';
import { hiddenBy } from '../../../../src/core/alarms/newReference';
import { newSite } from '../../../../src/core/model/site';
import { BLOCK_MS, eastLimits, repeat, verdictsOf } from './support';

const base = { ...newSite('id', 'Dam'), stations: [{ name: 'a4', point: 'pier' }, { name: 'a5' }] };
const edited = (change, site = base) => {
  const copy = structuredClone(site);
  change(copy);
  return copy;
};

test('a draft keeps what has changed under it', () => {
  const draft = edited(({ settings, stations }) => {
    settings.method = 'original';
    delete stations[0].point;
  });
  const current = edited(({ settings, stations }) => {
    settings.alpha = 0.01;
    stations.unshift({ name: '7' });
    stations.push({ name: '3' });
    stations[1].x = 2;
  });
  const site = overlaid(base, draft, current);
  expect(site.settings).toMatchObject({ method: 'original', alpha: 0.01 });
  expect(site.stations).toEqual([{ name: '7' }, { name: 'a4', x: 2 }, { name: 'a5' }, { name: '3' }]);
});

test('a draft is refused for its own limits, and not for those that were stored before', () => {
  const faulty = edited(({ stations }) => (stations[1].limits = eastLimits(5, 10)));
  expect(draftFault(base, faulty)).toMatch(/^a5: The warning limit/);
  expect(
    draftFault(
      faulty,
      edited(({ settings }) => (settings.method = 'original'), faulty),
    ),
  ).toBeUndefined();
});

test('changes are told in words, and the plan and new stations are none', () => {
  const after = edited((site) => {
    site.settings.limits.alarmMm[2] = 15;
    site.settings.expect = { trend: true, influences: ['level_m'] };
    site.stations[0].name = 'crest';
    site.stations[1].x = 3;
    site.stations.push({ name: 'a6' });
    site.rebases.push({ timeMs: 0, cause: 'movement', stations: [], comment: 'Settled' });
  });
  expect(changesBetween(base, after)).toEqual([
    'Expected behaviour: none → trend, level_m',
    'Alarm displacement up: none → 15 mm',
    'Station a4 renamed crest',
    'Added: new reference from 1980-01-06 00:00 GPS time for all stations (Settled)',
  ]);
});

test('a new reference tells what it hides, and whether the data is thin or still moving', () => {
  const stepped = verdictsOf([...repeat(10, 0), ...repeat(40, 20)]);
  const at = (block, verdicts = stepped) => hiddenBy(block * BLOCK_MS, verdicts, BLOCK_MS, 96 * BLOCK_MS);
  expect(at(10)).toMatchObject({ sizeMm: [20, 0, 0], thin: false, moving: false });
  expect(at(46)).toMatchObject({ dataMs: 3_600_000, thin: true });
  expect(at(99)).toMatchObject({ sizeMm: [20, 0, 0], dataMs: 0, thin: true });
  expect(at(0, verdictsOf(Array.from({ length: 96 }, (_, i) => i / 10))).moving).toBe(true);
});
