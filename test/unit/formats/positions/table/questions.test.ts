import { expect, test } from 'vitest';
import {
  PLAIN_HEADER,
  expectClean,
  linesOf,
  offsetsMs,
  plainRows,
  positionsOf,
  questionOf,
  readAs,
  rowsOf,
  timed,
} from '../../support';

const DAY_MS = 86_400_000;
const remembered = (question, changes) => (shape) =>
  shape === question.shape ? { ...question.guess, ...changes } : undefined;

test('a stamp without a scale is asked about once for its shape', async () => {
  const question = await questionOf(timed('time', (i) => `2020-01-01 00:00:0${i}`));
  expect(question).toMatchObject({
    open: ['timeScale'],
    remember: true,
    header: ['time', 'east_m', 'north_m', 'up_m'],
  });
  expect(question.rows[0]).toEqual(['2020-01-01 00:00:00', '307.6512', '410.1930', '-14.9539']);
  const answers = remembered(question, { timeScale: '+01:00' });
  expectClean(
    await readAs(
      'positions',
      timed('time', (i) => `2021-03-14 23:59:4${2 + i}`),
      'b.csv',
      answers,
    ),
  );
  expectClean(
    await readAs(
      'positions',
      timed('time', (i) => `2021-03-14 22:59:4${2 + i}Z`),
      'c.csv',
      answers,
    ),
  );
  expectClean(
    await readAs('positions', `Times are GPST\n${timed('time', (i) => `2021-03-14 23:00:0${i}`)}`, 'd.csv', answers),
  );
});

test('the time of an export says nothing about the stamps', async () => {
  const question = await questionOf(
    `Export time 2021-03-15 08:00 UTC\n${timed('time', (i) => `2021-03-14 23:00:0${i}`)}`,
  );
  expect(question.open).toEqual(['timeScale']);
});

test('day or month first is asked, and the answer yields to a file that shows its order', async () => {
  const question = await questionOf(timed('gpst', (i) => `03/04/2021 23:00:0${i}`));
  expect(question.open).toEqual(['dateOrder']);
  const answers = remembered(question, { dateOrder: 'mdy' });
  expect(
    offsetsMs(
      await positionsOf(
        timed('gpst', (i) => `03/04/2021 23:00:0${i}`),
        'a.csv',
        answers,
      ),
    )[0],
  ).toBe(-10 * DAY_MS);
  expectClean(
    await readAs(
      'positions',
      timed('gpst', (i) => `14/03/2021 23:00:0${i}`),
      'b.csv',
      answers,
    ),
  );

  const unscaled = await questionOf(timed('time', (i) => `03/04/2021 23:00:0${i}`));
  expectClean(
    await readAs(
      'positions',
      timed('time', (i) => `14/03/2021 23:00:0${i}`),
      'b.csv',
      remembered(unscaled, { dateOrder: 'mdy' }),
    ),
  );
});

test('an answer about ISO dates does not settle the order of other dates', async () => {
  const answers = remembered(await questionOf(timed('time', (i) => `2021-03-14 23:00:0${i}`)));
  const question = await questionOf(
    timed('time', (i) => `03/04/2021 23:00:0${i}`),
    'b.csv',
    answers,
  );
  expect(question.open).toContain('dateOrder');
});

test('a midnight shows the order', async () => {
  const stamps = ['03/04/2021 23:59:58', '03/04/2021 23:59:59', '03/05/2021 00:00:00', '03/05/2021 00:00:01'];
  expect(offsetsMs(await positionsOf(timed('gpst', (i) => stamps[i])))[2]).toBe(-10 * DAY_MS + 3_600_000);
});

test('millimetres without a unit are asked about, and the answer does not reach metres', async () => {
  const table = (scale, places) =>
    linesOf(
      'week,tow,E,N,U',
      rowsOf((i, ...enu) => [2149, 82_800 + i, ...enu.map((value) => (value * scale).toFixed(places))].join()),
    );
  const question = await questionOf(table(1000, 1));
  expect([question.open, question.guess.unit]).toEqual([['unit'], 'mm']);
  expectClean(await readAs('positions', table(1000, 1), 'a.csv', remembered(question)));
  expectClean(await readAs('positions', table(1, 4), 'a.csv', remembered(question)));
  expect((await questionOf(table(1000, 4))).open).toEqual(['unit']);
});

test.each([
  ['no header', linesOf(plainRows)],
  ['unknown names', linesOf('a,b,c,d,e', plainRows)],
  ['x, y and z near the origin', linesOf('week,tow,x,y,z', plainRows)],
  ['an unknown unit', linesOf('week,tow,east_km,north_km,up_km', plainRows)],
  [
    'quality codes of two readings',
    linesOf(
      `${PLAIN_HEADER},quality`,
      plainRows.map((row, i) => `${row},${i === 0 ? 1 : 4}`),
    ),
  ],
])('%s: the columns are asked about, with a good guess', async (_, text) => {
  const { open, guess } = await questionOf(text);
  expect(open).toEqual(['columns']);
  expect(guess.columns.slice(0, 5)).toEqual(['week', 'secondOfWeek', 'east', 'north', 'up']);
});

test('the user’s columns are followed, and an incomplete answer is asked again', async () => {
  const text = linesOf(rowsOf((i, e, n, u) => [2149, 82_800 + i, n, e, u].join()));
  const question = await questionOf(text);
  expectClean(
    await readAs(
      'positions',
      text,
      'a.csv',
      remembered(question, { columns: ['week', 'secondOfWeek', 'north', 'east', 'up'] }),
    ),
  );
  const again = await questionOf(
    text,
    'a.csv',
    remembered(question, { columns: ['week', 'ignore', 'north', 'north', 'up'] }),
  );
  expect(again.reasons).toHaveLength(3);
});

test('a date is asked for each file', async () => {
  const text = timed('gpst', (i) => `23:00:0${i}`);
  const question = await questionOf(text);
  expect([question.open, question.remember, question.guess.date]).toEqual([['date'], false, '']);
  const answers = remembered(question, { date: '2021-03-14' });
  expectClean(await readAs('positions', text, 'a4.csv', answers));
  await questionOf(text.replace('307.6512', '307.6513'), 'a4.csv', answers);
});
