import { expect, test } from 'vitest';
import { pictureFit } from '../../../../src/core/model/pictureFit';
import { longAxisDeg, placesOf } from '../../../../src/core/model/places';
import { newSite } from '../../../../src/core/model/site';

/** Each baseline is [from, to, kind, origin], and its station stands at that origin. */
function placed(baselines, fields = {}) {
  const site = {
    ...newSite('id', 'Site'),
    stations: baselines.map(([, name]) => ({ name })),
    baselines: baselines.map(([from, to, kind, origin, swapped], id) => ({
      id,
      from,
      to,
      swapped,
      frame: { kind, origin },
    })),
    ...fields,
  };
  return placesOf(site, new Map(baselines.map(([, to]) => [to, [0, 0, 0]])));
}

const between = ({ places }, a, b) =>
  ['x', 'y'].map((axis) => Math.round(10 * (places.get(b)[axis] - places.get(a)[axis])) / 10);

test('geographic positions are projected in metres', () => {
  // On WGS 84 at 45°, a degree is 78,847 m of longitude and 111,132 m of latitude.
  const found = placed([
    [null, 'a', 'earth', [45, 9, 0]],
    [null, 'b', 'earth', [45.001, 9.002, 0]],
  ]);
  expect([found.source, between(found, 'a', 'b')]).toEqual(['data', [157.7, 111.1]]);
});

test('grid coordinates need no common base, and may be swapped', () => {
  const found = placed([
    ['s', 'a', 'grid', [500_000, 5_400_000, 0]],
    ['t', 'b', 'grid', [5_400_300, 500_100, 0], true],
  ]);
  expect(between(found, 'a', 'b')).toEqual([100, 300]);
});

test('vectors are chained from a common base, and one from another base has no place', () => {
  const found = placed([
    ['s', 'a', 'local', [100, 0, 0]],
    ['s', 'b', 'local', [0, 50, 0]],
    ['b', 'c', 'local', [10, 10, 0]],
    ['t', 'd', 'local', [5, 5, 0]],
  ]);
  expect([between(found, 'a', 'c'), [...found.loose]]).toEqual([[-90, 60], ['d']]);
});

test('a solved vector joins geographic positions through the base', () => {
  const baselines = [
    [null, 'a', 'earth', [0, 0, 0]],
    ['s', 'b', 'local', [30, 40, 0]],
  ];
  expect(between(placed(baselines, { solver: { base: 's', baseEcefM: [6_378_137, 100, 0] } }), 'a', 'b')).toEqual([
    130, 40,
  ]);
});

test.each([
  ['displacements', [0.2, 0, 0], [0, -0.3, 0]],
  ['one and the same vector', [100, 200, 0], [100.01, 200, 0]],
])('%s tell no place', (_, a, b) => {
  expect(
    placed([
      [null, 'a', 'local', a],
      [null, 'b', 'local', b],
    ]).source,
  ).toBe('none');
});

test('typed places win, take the data’s along, and are no true plan where they contradict it', () => {
  const baselines = [100, 200, 300].map((x, i) => ['s', 'abc'[i], 'local', [x, 0, 0]]);
  const typed = (x) =>
    placed(baselines, { stations: [{ name: 'a', x: 0, y: 7 }, { name: 'b', x, y: 7 }, { name: 'c' }] });
  expect([typed(102).source, typed(102).places.get('c')]).toEqual(['typed', { x: 201, y: 7 }]);
  expect(typed(1)).toMatchObject({ source: 'arranged', contradictsData: true });
});

test('the long axis counts clockwise from north', () => {
  const line = (x, y) => longAxisDeg([0, 1, 2].map((k) => ({ x: k * x, y: k * y })));
  expect([line(0, 1), line(1, 1), line(1, 0), line(1, -1)].map(Math.round)).toEqual([0, 45, 90, 135]);
});

test('a picture is turned and scaled but not mirrored, and follows its stations', () => {
  const ties = [
    { right: 0, down: 0, x: 10, y: 10 },
    { right: 1, down: 0, station: 'a', x: 0, y: 0 },
  ];
  // The picture's right points north, so its foot points east.
  expect(pictureFit(ties, new Map([['a', { x: 10, y: 110 }]]))(0, 0.5)).toEqual({ x: 60, y: 10 });
  expect(pictureFit(ties, new Map([['a', { x: 10, y: 10 }]]))).toBeUndefined();
});
