import { expect, test } from 'vitest';
import { without } from '../../../../src/app/importing/unfinished';

const LIST = [{ siteId: 'dam', names: ['may/a4.pos', 'p1/day.pos', 'p2/day.pos', 'a5.pos'] }];

const left = (...done) => without(LIST, 'dam', done)[0]?.names;

test('a file counts as added again with more or fewer folders, unless that leaves a doubt', () => {
  expect(left('a4.pos', 'again/a5.pos', 'day.pos')).toEqual(['p1/day.pos', 'p2/day.pos']);
  expect(left('june/a4.pos', 'p1/day.pos')).toEqual(['may/a4.pos', 'p2/day.pos', 'a5.pos']);
  expect(left(...LIST[0].names)).toBeUndefined();
});

test('a file of the same name in another site does not count', () => {
  expect(without(LIST, 'bridge', ['a5.pos'])).toEqual(LIST);
});
