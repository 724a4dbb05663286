/** Slow solutions of a structure that follows the sun, with nothing expected. */
import { expect, test } from 'vitest';
import { verdictsAlone } from '../../../../scripts/figures/alone';
import { cyclingSeries } from '../../../../scripts/figures/cycles';
import { DAY_MS, HOUR_MS } from '../../../../src/core/basics/time';

async function lightsOf(cycling, fromDay) {
  const verdicts = await verdictsAlone(cyclingSeries(cycling));
  const fromMs = verdicts[0].startMs + fromDay * DAY_MS;
  return verdicts.filter(({ startMs }) => startMs >= fromMs).map(({ lights }) => lights[0]);
}

test.each([
  [1, 15.25, -8],
  [1, 15.75, 8],
  [1, 15.5, -8],
  [4, 15.25, -8],
])(
  'every %i h: a step on day %f of %i mm within the cycle is not green, and red after a day',
  async (hours, day, mm) => {
    const lights = await lightsOf({ intervalMs: hours * HOUR_MS, days: 25, seed: 1, step: { day, mm } }, day);
    expect(lights.slice(2)).not.toContain('green');
    expect(new Set(lights.slice(24 / hours + 1))).toEqual(new Set(['red']));
  },
);

test.each([1, 2, 3])('a dull day, on which the cycle stays away, is not red (seed %i)', async (seed) => {
  const lights = await lightsOf({ intervalMs: HOUR_MS, days: 30, seed, dullDays: [15, 21, 22] }, 0);
  expect(lights).not.toContain('red');
  expect(new Set(lights.slice(-48))).toEqual(new Set(['green']));
});
