import { DAY_MS, HOUR_MS, gpsFromCalendar, type Period } from '../../basics/time';
import type { Site } from '../../model/site';
import { roofSurroundings } from '../../planner/surroundings';
import { BASE_NAME } from '../scenario';
import { rawScenario, type RawScenario } from './scenario';

const START_MS = gpsFromCalendar(Date.UTC(2025, 3, 1));

export const RAW_DEMO_PERIOD: Period = { startMs: START_MS, endMs: START_MS + 5 * DAY_MS };

/** A base, and two rovers before a metal wall. p1 loses its power for a while, and on the last day p2 takes a step. */
export function rawDemoScenario(): RawScenario {
  const surroundings = [{ fromMs: 0, surroundings: roofSurroundings() }];
  const darkMs = START_MS + 3 * DAY_MS + 9 * HOUR_MS;
  const stepMs = RAW_DEMO_PERIOD.endMs - 6 * HOUR_MS;
  return rawScenario({
    intervalSeconds: 60,
    bands: 1,
    slipsPerHour: 0.2,
    receivers: [
      { name: BASE_NAME, enuM: [0, 0, 0] },
      {
        name: 'p1',
        enuM: [120, 210, -6],
        surroundings,
        outages: [{ startMs: darkMs, endMs: darkMs + 2 * HOUR_MS }],
      },
      {
        name: 'p2',
        enuM: [138, 204, -6],
        surroundings,
        movementM: (timeMs) => (timeMs >= stepMs ? [0.008, 0, -0.003] : [0, 0, 0]),
      },
    ],
  });
}

export const rawDemoSite = (): Partial<Site> => ({
  simulated: true,
  stations: rawDemoScenario().receivers.map(({ name }) => ({ name })),
  surroundings: roofSurroundings(),
  solver: { base: BASE_NAME },
});
