import 'fake-indexeddb/auto';
import { expect, test, vi } from 'vitest';
import { isOpen, topicOf } from '../../../src/core/alarms/alarm';
import { renameStation } from '../../../src/core/model/joining';
import { acknowledgeAlarms, addAlarm, endAlarms, listAlarms, logFoundAlarms } from '../../../src/store/alarms';
import { listJournal } from '../../../src/store/journal';
import { createSite, updateSite } from '../../../src/store/sites';
import { episodesOf, lifeOf, repeat } from '../core/alarms/support';

const cause = (id, kind) => ({
  id: `${id}`,
  kind,
  subject: 'a4',
  onsetMs: id,
  confirmedMs: id,
  lastMs: id,
  sizeMm: null,
  reason: 'Why',
});

test('a silence is raised once while it stands, also from two tabs, and anew after it has returned', async () => {
  const { id } = await createSite('Test');
  await Promise.all([1, 2].map((n) => addAlarm(id, cause(n, 'silence'))));
  await acknowledgeAlarms(id, ['1'], 'Cable');
  await addAlarm(id, cause(3, 'silence'));
  await endAlarms(id, topicOf(cause(0, 'silence')));
  await addAlarm(id, cause(4, 'silence'));
  expect((await listAlarms(id)).map(lifeOf)).toEqual([['raised'], ['raised', 'acknowledged', 'returned']]);
});

test('a system alarm that nothing ends is raised anew once it has been acknowledged', async () => {
  const { id } = await createSite('Test');
  await addAlarm(id, cause(1, 'system'));
  await acknowledgeAlarms(id, ['1'], 'Seen');
  await addAlarm(id, cause(2, 'system'));
  expect((await listAlarms(id)).map(isOpen)).toEqual([true, false]);
});

test('an alarm that grew while the comment was being typed keeps the comment and goes on asking', async () => {
  const { id } = await createSite('Test');
  await logFoundAlarms(id, episodesOf([9], { redMm: 5 }));
  const [shown] = await listAlarms(id);
  await logFoundAlarms(id, episodesOf([9, ...repeat(3, 40)], { redMm: 5 }));
  await acknowledgeAlarms(id, [shown.id], 'Only 9 mm', 'Ada', { [shown.id]: shown.life.length });
  const [alarm] = await listAlarms(id);
  expect([isOpen(alarm), alarm.life.at(-1).comment]).toEqual([true, 'Only 9 mm']);
});

test('a renamed station keeps its alarms', async () => {
  const { id } = await createSite('Test', { stations: [{ name: 'a4' }] });
  const found = episodesOf([9], { redMm: 5 });
  await logFoundAlarms(id, found);
  await updateSite(id, ({ stations }) => (stations[0].name = 'crest'));
  await logFoundAlarms(id, [{ ...found[0], id: 'other', subject: 'crest' }]);
  expect(await listAlarms(id)).toMatchObject([{ subject: 'crest', life: [{ type: 'raised' }] }]);
});

test('each change of settings is recorded with its author, and nothing else is', async () => {
  const { id } = await createSite('Test');
  await updateSite(id, ({ settings }) => (settings.method = 'original'), { by: 'Ada' });
  await updateSite(id, ({ stations }) => stations.push({ name: 'a4' }));
  await updateSite(id, ({ settings }) => (settings.blockSeconds = 1800), { file: 'dam.site.json' });
  expect(await listJournal(id)).toMatchObject([
    { file: 'dam.site.json', changes: ['Block length: 15 min → 30 min'] },
    { by: 'Ada', changes: ['Method: calibrated → original'] },
  ]);
});

test('another tab follows a few changes, a rename, and more changes than are logged', async () => {
  vi.resetModules();
  const other = await import('../../../src/store/alarms');
  const { id } = await createSite('Followed', { stations: [{ name: 'a4' }] });
  const episodes = (count) =>
    Array.from({ length: count }, (_, i) => ({
      id: `movement ${i}`,
      kind: 'movement',
      subject: 'a4',
      onsetMs: 10 * i,
      confirmedMs: 10 * i + 1,
      lastMs: 10 * i + 2,
      sizeMm: [9, 0, 0],
      reason: 'It moved.',
      ended: { atMs: 10 * i + 3, by: 'return' },
    }));
  for (const count of [0, 3, 2, 150, 5]) {
    await logFoundAlarms(id, episodes(count));
    expect((await other.listAlarms(id)).map((alarm) => alarm.id)).toEqual(
      episodes(count)
        .map((one) => one.id)
        .reverse(),
    );
  }
  await updateSite(id, (site) => renameStation(site, 'a4', 'crest'));
  expect((await other.listAlarms(id)).map(({ subject }) => subject)).toEqual(Array(5).fill('crest'));
});
