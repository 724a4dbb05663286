import { expect, test } from 'vitest';
import { isOpen, newsOf } from '../../../../src/core/alarms/alarm';
import { AlarmFinder } from '../../../../src/core/alarms/episodes';
import { upgradeLog } from '../../../../src/core/alarms/firstLog';
import { acknowledged, hasGrown } from '../../../../src/core/alarms/life';
import { reconcileLog } from '../../../../src/core/alarms/log';
import { shelved } from '../../../../src/core/alarms/shelves';
import { noLimits } from '../../../../src/core/model/site';
import { Flag, Shape } from '../../../../src/core/model/verdict';
import { BLOCK_MS, eastLimits, episodesIn, episodesOf, lifeOf, liveLog, logged, repeat, verdictsOf } from './support';

const RED = { redMm: 5 };
const under = (alarm) => ({ limits: { ...eastLimits(alarm), azimuthDeg: 90 } });
const seen = (alarm, comment = 'Seen') => acknowledged(alarm, { atMs: 1, comment, by: 'Ada' });
const newsIn = (log) => log.flatMap(newsOf).map(({ type }) => type);

test('an alarm lives through raised, acknowledged, worse and returned, and each is news once', () => {
  const eastMm = [0, ...repeat(4, 8.3), 9, 7, 9, ...repeat(4, 21.7), ...repeat(6, 0)];
  let log = liveLog(eastMm.slice(0, 5), RED).map((alarm) => seen(alarm));
  log = liveLog(eastMm.slice(0, 8), RED, log, 5);
  expect(log.map(isOpen)).toEqual([false]);
  log = liveLog(eastMm.slice(0, 12), RED, log, 8);
  expect(log.map(isOpen)).toEqual([true]);
  expect(log[0]).toMatchObject({ sizeMm: [8.3, 0, 0], nowMm: [21.7, 0, 0] });
  expect([log[0].reason, log[0].nowReason]).toEqual(['+8.3', '+21.7'].map((text) => expect.stringContaining(text)));
  log = liveLog(eastMm, RED, log, 12);
  expect(log.map(lifeOf)).toEqual([['raised', 'acknowledged', 'worse', 'returned']]);
  expect([log[0].state, log[0].life[1].comment]).toEqual(['returned', 'Seen']);
  expect(newsIn(log)).toEqual(['raised', 'worse', 'returned']);
  expect(reconcileLog(log, episodesOf(eastMm, RED), 9)).toEqual({ put: [], forget: [] });
});

test.each([
  ['one wild block', [20, 90, 20, 20], false],
  ['going halfway back', repeat(4, 10), false],
  ['crossing to the other side', repeat(4, -10), true],
  ['creep', [21, 23, 25, 27, 29], true],
])('after %s an acknowledged alarm asks again: %j', (_, later, asks) => {
  const log = logged([], episodesOf(repeat(4, 20), RED)).map((alarm) => seen(alarm));
  expect(liveLog([...repeat(4, 20), ...later], RED, log, 4).map(isOpen)).toEqual([asks]);
});

test('growth counts all components together, and noise alone is none', () => {
  const extent = (value) => ({ value, s: [1.1, 2, 3.4], axes: [] });
  const known = extent([0, -3, -7.7]);
  expect(hasGrown(known, extent([0, -10.5, -18.4]))).toBe(true);
  expect(hasGrown(known, extent([2, -5, -14]))).toBe(false);
});

test('a gap or a flicker does not end an alarm, and a later movement is another one', () => {
  const log = liveLog([9, null, null, null, null, null, 9, 0, 0, 9, ...repeat(5, 0), 9], RED);
  expect(log.map(lifeOf)).toEqual([['raised', 'returned'], ['raised']]);
});

test('what had ended when it was found is history, and goes without trace unless it has a note', () => {
  const log = logged([], episodesOf([9, ...repeat(5, 0), 9, ...repeat(5, 0), 9], RED));
  expect(log.map(({ state }) => state).sort()).toEqual(['history', 'history', 'standing']);
  expect(newsIn(log)).toEqual(['raised']);
  const after = logged([log[0], seen(log[1], 'Crane'), log[2]], []);
  expect(after.map(lifeOf).sort()).toEqual([
    ['acknowledged', 'withdrawn'],
    ['raised', 'withdrawn'],
  ]);
  expect(newsIn(after)).toEqual([]);
});

test('other settings withdraw an alarm, and going back brings it back acknowledged and unsent', () => {
  const eastMm = [0, 12, 12, ...repeat(10, 8)];
  const first = logged([], episodesOf(eastMm, RED)).map((alarm) => seen(alarm));
  const other = logged(first, episodesOf(eastMm, { redMm: 10 }));
  expect(other.map(({ state }) => state).sort()).toEqual(['history', 'withdrawn']);
  const back = logged(other, episodesOf(eastMm, RED));
  expect(back).toMatchObject([{ id: first[0].id, state: 'standing', acknowledged: { by: 'Ada' } }]);
  expect(back.flatMap(newsOf)).toEqual(first.flatMap(newsOf));
});

test('acknowledging the alarm of a mistyped limit does not answer that of the right one', () => {
  const eastMm = repeat(6, 25);
  const mistyped = logged([], episodesOf(eastMm, under(1.5))).map((alarm) => seen(alarm, 'A typo'));
  const log = logged(mistyped, episodesOf(eastMm, under(15)));
  expect(log.map((alarm) => [alarm.limit, alarm.state, isOpen(alarm)])).toEqual([
    [15, 'standing', true],
    [1.5, 'withdrawn', false],
  ]);
  expect(log[0].id).not.toBe(log[1].id);
});

test('a new reference ends an alarm, which is no return', () => {
  const verdicts = verdictsOf([9, 9, 0, 0], RED);
  verdicts[2].flags |= Flag.rebased;
  const log = logged(logged([], episodesOf(repeat(9, 9), RED)), episodesIn(verdicts));
  expect([log.map(lifeOf), newsIn(log)]).toEqual([[['raised', 'accepted']], ['raised']]);
});

test('where behaviour is expected, an alarm gives the departure and its shape', () => {
  const [alarm] = episodesOf([106, 106], { ...RED, fields: { expectedMm: [100, 0, 0], shape: Shape.step } });
  expect(alarm).toMatchObject({ departure: true, sizeMm: [6, 0, 0] });
  expect(alarm.reason).toMatch(/departure .* east \(\+6\.0 mm\).* a step\.$/);
});

test('a finder goes on from a copy of its state', () => {
  const verdicts = verdictsOf([9, ...repeat(5, 0), 9, 12, 14, 15], RED);
  const subject = { name: 'a4', isPoint: false, method: 'calibrated', limits: noLimits(), blockMs: BLOCK_MS };
  const finder = verdicts.reduce((before, verdict) => {
    const next = new AlarmFinder(subject, structuredClone(before.state));
    next.add(verdict);
    return next;
  }, new AlarmFinder(subject));
  expect(finder.alarms).toEqual(episodesIn(verdicts));
});

test('a log of version 1 is sorted out with every comment kept, and sends nothing old', () => {
  const entry = (kind, from, to, more = {}) => ({
    id: `${kind} ${from}`,
    kind,
    subject: 'a4',
    onsetMs: from * BLOCK_MS,
    confirmedMs: (from + 1) * BLOCK_MS,
    lastMs: to * BLOCK_MS,
    sizeMm: [16, 0, 0],
    reason: 'Displacement along is 16.0 mm, beyond the alarm limit of 15 mm.',
    ...more,
  });
  const note = (comment) => ({ acknowledged: { atMs: 1, comment } });
  const first = [
    entry('limit', 0, 2, note('past')),
    entry('limit', 10, 12, note('hovering')),
    entry('limit', 13, 15),
    entry('limit', 16, 18),
    entry('limit', 3, 18, { superseded: true, reason: 'beyond the alarm limit of 1.5 mm.', ...note('typo') }),
    entry('suspect', 4, 5),
    entry('silence', 1, 2),
    entry('silence', 5, 6),
  ];
  const eastMm = [16, 16, ...repeat(8, 0), 16, 16, 14, 16, 16, 14, 16, 16];
  const log = logged(upgradeLog(first), episodesOf(eastMm, under(15)));
  expect(
    Object.fromEntries(log.map(({ id, state, acknowledged }) => [id, [state, acknowledged?.comment].join(' ').trim()])),
  ).toEqual({
    'limit 0': 'history past',
    'limit 10': 'standing hovering',
    'limit 13': 'withdrawn',
    'limit 16': 'withdrawn',
    'limit 3': 'withdrawn typo',
    'suspect 4': 'withdrawn',
    'silence 1': 'history',
    'silence 5': 'standing',
  });
  expect(newsIn(log)).toEqual([]);

  const grown = logged(
    upgradeLog([entry('movement', 0, 9, { sizeMm: [8.3, 0, 0], ...note('small') })]),
    episodesOf(repeat(9, 21.7), RED),
  );
  expect(grown.map(lifeOf)).toEqual([['raised', 'acknowledged', 'worse']]);
});

test('the filter finds a station by its whole name, and words in comments', () => {
  const [alarm] = logged([], episodesOf([9], RED));
  const log = [{ ...alarm, subject: 'a1' }, seen({ ...alarm, subject: 'a12' }, 'Lorry')];
  const shown = (filter) =>
    Object.values(shelved(log, { text: '', kind: '', sinceMs: Infinity, ...filter }))
      .flat()
      .map(({ subject }) => subject);
  expect([{}, { text: 'A1' }, { text: 'lorry' }, { kind: 'limit' }].map(shown)).toEqual([
    ['a1', 'a12'],
    ['a1'],
    ['a12'],
    [],
  ]);
});
