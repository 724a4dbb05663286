/** Weather and a reservoir, as functions of time with no state. */
import { DAYS_PER_YEAR, DAY_MS, HOUR_MS } from '../basics/time';
import { seedOf, smoothCurve } from './random';

export interface Weather {
  airC(timeMs: number): number;
  levelM(timeMs: number): number;
  /** In mm an hour. */
  rain(timeMs: number): number;
}

/** 1 at the peak and −1 half a year later. GPS time begins on the year's fifth day. */
const season = (timeMs: number, peakDay: number): number =>
  Math.cos((2 * Math.PI * (timeMs / DAY_MS + 5 - peakDay)) / DAYS_PER_YEAR);

export function weatherOf(seed: number): Weather {
  const [fronts, clouds, inflow, storms] = ['fronts', 'clouds', 'inflow', 'storms'].map((part) => {
    const own = seedOf(seed, part);
    return (timeMs: number, days: number): number => smoothCurve(own, timeMs / (days * DAY_MS), Math.round(100 * days));
  });
  return {
    airC(timeMs) {
      const angle = (2 * Math.PI * (timeMs - 14.5 * HOUR_MS)) / DAY_MS;
      const daily = (4.5 + 2.5 * clouds(timeMs, 1.3)) * (Math.cos(angle) + 0.2 * Math.cos(2 * angle + 0.5));
      const passing = 4 * fronts(timeMs, 3.1) + 2.5 * fronts(timeMs, 17) + 0.7 * fronts(timeMs, 0.11);
      return 9 + 9 * season(timeMs, 200) + daily + passing;
    },
    levelM: (timeMs) =>
      612 + 11 * season(timeMs, 265) + 4 * inflow(timeMs, 130) + 2.5 * inflow(timeMs, 23) + 0.4 * inflow(timeMs, 3.5),
    rain: (timeMs) => 9 * Math.max(0, 0.6 * storms(timeMs, 2.3) + 0.4 * storms(timeMs, 0.4) - 0.35),
  };
}
