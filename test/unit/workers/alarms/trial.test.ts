import { expect, test } from 'vitest';
import { isOpen } from '../../../../src/core/alarms/alarm';
import { listAlarms } from '../../../../src/store/alarms';
import { listDerived } from '../../../../src/store/derived';
import { getSite } from '../../../../src/store/sites';
import { forecastDraft } from '../../../../src/workers/alarms/trial';
import { DAY, HOUR, epochs, stepAt } from '../../../support/epochs';
import { testSite } from '../../../support/monitor';

test.each([
  ['a limit', ({ settings }) => (settings.limits.alarmMm[2] = 12), [1, 0]],
  [
    'a method and a limit',
    ({ settings }) => Object.assign(settings, { method: 'original' }).limits.alarmMm.fill(12),
    [1, 0],
  ],
  [
    'maintenance',
    ({ maintenance }) => maintenance.push({ startMs: 0, endMs: 2e12, stations: [], comment: '' }),
    [0, 1],
  ],
])('a draft of %s foretells the log, and stores nothing', async (_, change, counts) => {
  const site = await testSite();
  await site.add('a4.csv', epochs({ to: 1.5 * DAY, interval: 60, move: stepAt(30 * HOUR, [0, 0, -30]) }));
  await site.analyse();
  const stored = () => Promise.all([listAlarms(site.id), listDerived(site.id), getSite(site.id)]);
  const before = await stored();
  const draft = await getSite(site.id);
  change(draft);
  const { raised, ended, open } = await forecastDraft(draft);
  expect([raised.length, ended.length]).toEqual(counts);
  expect(await stored()).toEqual(before);

  await site.edit(change);
  await site.analyse();
  const opened = (await listAlarms(site.id)).filter(isOpen);
  expect(opened).toHaveLength(open);
  for (const { id, reason } of raised) expect(opened).toContainEqual(expect.objectContaining({ id, reason }));
});
