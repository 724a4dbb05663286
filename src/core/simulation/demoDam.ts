import { DAY_MS, gpsFromCalendar } from '../basics/time';
import type { Readings } from '../model/influence';
import { defaultSettings, type Site } from '../model/site';
import { simulateStructure, structureOf, type Mount, type SimulatedStructure } from './structure';

const START_MS = gpsFromCalendar(Date.UTC(2021, 0, 1, 12));
const dayMs = (day: number): number => START_MS + day * DAY_MS;

/** The crest arches against a reservoir in the west, and the north bank creeps 15 mm a year. */
const MOUNTS: Mount[] = [
  { name: 'crest1', x: 46, y: -130, gain: 0.35 },
  { name: 'crest2', x: 12, y: -68, gain: 0.8 },
  { name: 'crest3', x: 0, y: 0, gain: 1 },
  { name: 'crest4', x: 12, y: 68, gain: 0.8 },
  { name: 'crest5', x: 46, y: 130, gain: 0.35 },
  { name: 'bank', x: -90, y: 190, gain: 0.014, kind: 'slope' },
];
const BROKEN_THERMOMETER = { startMs: dayMs(1010), endMs: dayMs(1035) };

/** The site, with what is expected of it. */
export const demoDamSite = (): Partial<Site> => ({
  simulated: true,
  settings: { ...defaultSettings(), expect: { influences: ['air_c', 'level_m'], learnDays: 730 } },
  stations: MOUNTS.map(({ name, x, y, kind }) => ({
    name,
    x,
    y,
    ...(kind && { expect: { trend: true, learnDays: 730 } }),
  })),
});

/** Four years of daily solutions. In the last months crest4 takes a step, and the bank speeds up. */
export function simulateDemoDam(): SimulatedStructure {
  const { baselines, influences } = simulateStructure(
    structureOf('dam', {
      startMs: START_MS,
      intervalSeconds: 86_400,
      antennas: MOUNTS,
      movements: [
        { kind: 'step', antennas: ['crest4'], startMs: dayMs(1370), sizeMm: [6, 0, -1] },
        { kind: 'acceleration', antennas: ['bank'], startMs: dayMs(1280), mmAfterOneDay: [4e-4, -6e-4, -4e-4] },
      ],
    }),
  );
  const { timeMs, values } = influences.get('air_c') as Readings;
  const works = (_: number, i: number): boolean =>
    timeMs[i] < BROKEN_THERMOMETER.startMs || timeMs[i] >= BROKEN_THERMOMETER.endMs;
  const air = { timeMs: timeMs.filter(works), values: values.filter(works) };
  return { baselines, influences: new Map(influences).set('air_c', air) };
}
