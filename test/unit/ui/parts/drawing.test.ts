import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clockOf } from '../../../../src/core/basics/clock';
import { formatIso, parseIso } from '../../../../src/core/basics/time';
import { noLimits } from '../../../../src/core/model/site';
import { limitLines } from '../../../../src/ui/parts/axes';
import { overlap, placeLabels } from '../../../../src/ui/parts/plan/labelLayout';
import { timeTicks } from '../../../../src/ui/parts/ticks';

test('labels never meet, stay in the frame, and the first urgent one has its place', () => {
  const spot = fc.record({ x: fc.integer({ min: 0, max: 300 }), y: fc.integer({ min: 0, max: 200 }) });
  const property = fc.property(fc.array(spot, { minLength: 1, maxLength: 120, size: 'max' }), (spots) => {
    const wanted = spots.map((place, i) => ({ ...place, width: 34, height: 14, urgent: i === 0 }));
    const all = placeLabels(wanted, { left: 0, top: 0, width: 300, height: 200 });
    const boxes = all.filter(Boolean);
    expect(all[0]).toBeDefined();
    expect(boxes.filter((a) => a.left < 0 || a.top + 14 > 200 || boxes.some((b) => a !== b && overlap(a, b)))).toEqual(
      [],
    );
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

const ticks = (from, to, timeZone, most = 6) =>
  timeTicks({ startMs: parseIso(from), endMs: parseIso(to) }, clockOf({ timeZone }), most);

test('time axes reach from seconds to decades', () => {
  const labels = (...args) =>
    ticks(...args)
      .map(({ label }) => label)
      .join(' ');
  expect(labels('1985-06-01', '2025-06-01')).toBe('1990 2000 2010 2020');
  expect(labels('2020-01-15', '2020-12-15')).toBe('2020-03 2020-05 2020-07 2020-09 2020-11');
  expect(labels('2020-01-01T00:00:01', '2020-01-01T00:00:16')).toBe('00:00:05 00:00:10 00:00:15');
});

test('ticks fall on the zone’s hours, and skip the one that spring skips', () => {
  const spring = ticks('2021-03-28T00:00', '2021-03-28T02:30', 'Europe/Berlin', 3);
  expect(spring.map(({ label, timeMs }) => `${label} ${formatIso(timeMs).slice(11)}`)).toEqual([
    '01:00 00:00:18',
    '03:00 01:00:18',
    '04:00 02:00:18',
  ]);
});

test('a limit is drawn east or north only where its axis lies there', () => {
  const sizes = (azimuthDeg, turned) =>
    limitLines({ ...noLimits(), azimuthDeg, alarmMm: [1, 2, 3] }, turned).map((lines) => lines[0]?.size);
  expect([sizes(0, false), sizes(270, false), sizes(30, false), sizes(30, true)]).toEqual([
    [2, 1, 3],
    [1, 2, 3],
    [undefined, undefined, 3],
    [1, 2, 3],
  ]);
});
