/** The multipath map of one baseline. A day's lessons are put by, and enter the map when that day is over. */
import { DAY_MS, MINUTE_MS, floorTo } from '../../basics/time';
import { triple, type Triple } from '../../basics/triple';
import { median } from '../../statistics/median';
import { SLOTS } from '../model/slots';
import { COVERS, type Directions } from '../noise';
import { noSquares, noteGain, startGain, type Gain, type Squares } from './gain';
import { Corners, LAYERS, emptyLayers, type SkyLayers } from './layers';
import { slowPositions, type Placed } from './slowPosition';
import { reviseTrust, startTrust, type Trust } from './trust';

const QUARTER_MS = 15 * MINUTE_MS;
/** What is kept from day to day. Galileo takes ten days to come back. */
const KEPT = 0.95;
/** What is kept when the surroundings have changed. */
const KEPT_AFTER_CHANGE = 0.1;

/**
 * A lesson is one signal at one epoch: the carrier, the direction (3), the design less its group's mean (3), the residual
 * against the quarter's first position, and the variance seen over that expected.
 */
const LESSON_SIZE = 9;

interface Quarter extends Placed {
  firstM: Triple;
  lessons: Float32Array;
}

export interface OpenQuarter {
  startMs: number;
  positionsM: Triple[];
  lessons: number[];
  squares: Squares;
}

export interface SkyMap {
  /** By carrier: its frequency in whole MHz. */
  skies: Map<number, SkyLayers>;
  /** The days that have entered it. */
  days: number;
  /** Per cover. */
  trust: Trust[];
  gain: Gain;
  today: Quarter[];
  quarter: OpenQuarter;
  /** Per slot, what the map said when it was last read. */
  now: Directions & { readMs: Float64Array; partsM: Float32Array; multipathM: Float64Array };
}

const openQuarter = (startMs: number): OpenQuarter => ({ startMs, positionsM: [], lessons: [], squares: noSquares() });

export const startSkyMap = (): SkyMap => ({
  skies: new Map(),
  days: 0,
  trust: Array.from({ length: COVERS }, startTrust),
  gain: startGain(),
  today: [],
  quarter: openQuarter(-Infinity),
  now: {
    readMs: new Float64Array(SLOTS),
    cover: new Uint8Array(SLOTS),
    varianceFactor: new Float64Array(SLOTS).fill(1),
    partsM: new Float32Array(LAYERS * SLOTS),
    multipathM: new Float64Array(SLOTS),
  },
});

function age({ skies }: SkyMap, kept: number): void {
  for (const layers of skies.values())
    for (const cells of layers) for (let k = 0; k < cells.length; k++) cells[k] *= kept;
}

function closeQuarter(map: SkyMap): void {
  const { startMs, positionsM, lessons, squares } = map.quarter;
  if (positionsM.length === 0) return;
  map.trust.forEach(reviseTrust);
  if (map.days > 0 && noteGain(map.gain, squares, startMs)) {
    age(map, KEPT_AFTER_CHANGE);
    // The change took some hours to show, and what came before it no longer holds.
    map.today = map.today.slice(-4);
  }
  map.today.push({
    timeMs: startMs,
    positionM: triple((c) => median(positionsM.map((positionM) => positionM[c]))),
    firstM: positionsM[0],
    lessons: Float32Array.from(lessons),
  });
}

function closeDay(map: SkyMap): void {
  const quarters = map.today.splice(0);
  const slowM = slowPositions(quarters);
  if (!slowM.some(Boolean)) return;
  age(map, KEPT);
  map.days++;
  const corners = new Corners();
  quarters.forEach(({ firstM, lessons }, q) => {
    if (!slowM[q]) return;
    const [east, north, up] = slowM[q].map((value, c) => value - firstM[c]);
    for (let at = 0; at < lessons.length; at += LESSON_SIZE) {
      let layers = map.skies.get(lessons[at]);
      if (!layers) map.skies.set(lessons[at], (layers = emptyLayers()));
      corners.point(lessons[at + 1], lessons[at + 2], lessons[at + 3]);
      const movedM = lessons[at + 4] * east + lessons[at + 5] * north + lessons[at + 6] * up;
      corners.add(layers, lessons[at + 7] - movedM, lessons[at + 8]);
    }
  });
}

export function advanceMap(map: SkyMap, timeMs: number): void {
  const { startMs } = map.quarter;
  if (timeMs < startMs + QUARTER_MS) return;
  closeQuarter(map);
  if (floorTo(timeMs, DAY_MS) > startMs) closeDay(map);
  map.quarter = openQuarter(floorTo(timeMs, QUARTER_MS));
}
