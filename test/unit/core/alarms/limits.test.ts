import { expect, test } from 'vitest';
import { breachesOf, limitsFault } from '../../../../src/core/alarms/limits';
import { lightOf } from '../../../../src/core/model/verdict';
import { BLOCK_MS, eastLimits, episodesOf, repeat, verdictsOf } from './support';

// "Along" points east.
const limits = { ...eastLimits(15), azimuthDeg: 90 };
const lights = (eastMm, fields) => verdictsOf(eastMm, { limits, fields }).map(lightOf).join(' ');

test('a limit is amber until a second block confirms it, unless it is passed by far', () => {
  expect(lights([0, 16, 0, 16, null, 16])).toBe('green amber green amber grey red');
  expect(lights([0, -23])).toBe('green red');
  expect(episodesOf([0, 16, 16], { limits })).toMatchObject([{ onsetMs: BLOCK_MS, confirmedMs: 3 * BLOCK_MS }]);
});

test('one wild solution is amber at most', () => {
  expect(lights([0, 900, 0, 900, 900], { epochs: 1 })).toBe('green amber green amber red');
});

test('a limit is left only clearly, and the text says which of the three it is', () => {
  const eastMm = [16, 16, 14, 12.5, 11, 11, 11];
  expect(lights(eastMm)).toBe('amber red red red red red green');
  expect(
    verdictsOf(eastMm, { limits })
      .slice(0, 3)
      .map((verdict) => breachesOf(verdict, limits)[0].text),
  ).toEqual([
    'Displacement along is 16.0 mm, beyond the alarm limit of 15 mm. The next block must confirm it.',
    'Displacement along is 16.0 mm, beyond the alarm limit of 15 mm.',
    'Displacement along is 14.0 mm, not yet clearly back within the alarm limit of 15 mm.',
  ]);
});

test('a station that hovers at its limit for 140 blocks is one alarm', () => {
  const hovering = Array.from({ length: 140 }, (_, i) => 15 + 1.5 * Math.sin(i / 1.5) + Math.sin(i * 2.3));
  expect(episodesOf(hovering, { limits })).toHaveLength(1);
});

test('a warning is not raised beside its alarm, but follows it on the way back', () => {
  const both = { ...eastLimits(15, 6), azimuthDeg: 90 };
  const standing = (eastMm) => episodesOf(eastMm, { limits: both }).flatMap(({ kind, ended }) => (ended ? [] : kind));
  expect([standing([8, 8]), standing([30, 30]), standing([30, ...repeat(4, 8)])]).toEqual([
    ['warning'],
    ['limit'],
    ['warning'],
  ]);
});

test('a warning limit above its alarm limit is a fault', () => {
  expect(limitsFault(eastLimits(5, 10))).toBe(
    'The warning limit for displacement along, 10 mm, is above its alarm limit of 5 mm.',
  );
  expect([eastLimits(5, 5), eastLimits(null, 10)].map(limitsFault)).toEqual([undefined, undefined]);
});
