/** The float position and ambiguities over a growing window, as normal equations. The first three unknowns are x. */
import { MINUTE_MS } from '../../basics/time';
import type { Triple } from '../../basics/triple';
import type { Fit } from '../fit';
import { along, wrapped, type Rows } from '../model/rows';
import { groupsOf } from './agreement';
import { hasChannels } from './glonass';

/** More phases than these make the search slower, and no surer. */
const MOST_PHASES = 36;
/** Multipath is much the same for this long, so epochs within it count as one. */
const MEMORY_MS = 2 * MINUTE_MS;
/** The antenna may wander by a millimetre in half a minute. Less would fix sooner, and fail on a slide. */
const WANDER_M2_PER_MS = 0.001 ** 2 / 30_000;

export interface Unknown {
  slot: number;
  group: number;
  /** Whole wavelengths taken off beforehand, which keeps the unknown small. */
  offsetM: number;
  varianceM2: number;
}

export interface FloatWindow {
  originM: Triple;
  lastMs: number;
  /** A movement since the last epoch that was added. */
  movedM: number;
  /** In cycles. */
  unknowns: Unknown[];
  normal: number[][];
  right: number[];
}

export const startWindow = (originM: Triple): FloatWindow => ({
  originM,
  lastMs: -Infinity,
  movedM: 0,
  unknowns: [],
  normal: [0, 1, 2].map(() => [0, 0, 0]),
  right: [0, 0, 0],
});

/** Takes from the equations what they know through unknown k, as far as `slackInverse` leaves it free. */
function loosen({ normal, right }: FloatWindow, k: number, slackInverse: number): void {
  const [column, own] = [[...normal[k]], right[k]];
  const pivot = column[k] + slackInverse;
  if (!(pivot > 1e-9)) return;
  normal.forEach((row, i) => {
    const share = column[i] / pivot;
    for (let j = 0; j < row.length; j++) row[j] -= share * column[j];
    right[i] -= share * own;
  });
}

/** Lets go of the phases that have broken or ended. */
export function cutWindow(window: FloatWindow, rows: Rows): void {
  for (let k = window.unknowns.length - 1; k >= 0; k--) {
    const row = rows.slot.indexOf(window.unknowns[k].slot);
    if (row >= 0 && row < rows.count && !rows.broken[row]) continue;
    loosen(window, 3 + k, 0);
    window.unknowns.splice(k, 1);
    for (const list of [window.normal, window.right, ...window.normal]) list.splice(3 + k, 1);
  }
}

function admit(window: FloatWindow, rows: Rows): void {
  const { unknowns, originM } = window;
  const restM = (i: number): number => rows.phaseM[i] - along(rows, i, originM);
  const candidates = groupsOf(rows).flatMap((members) => (members.length < 2 ? [] : members));
  for (const i of candidates.sort((a, b) => rows.varianceM2[a] - rows.varianceM2[b])) {
    const [slot, group] = [rows.slot[i], rows.group[i]];
    if (unknowns.length >= MOST_PHASES) return;
    if (hasChannels(rows, i) || unknowns.some((known) => known.slot === slot)) continue;
    const mate = unknowns.find((known) => known.group === group);
    const levelM = restM(i) - (mate ? restM(rows.slot.indexOf(mate.slot)) - mate.offsetM : 0);
    unknowns.push({ slot, group, offsetM: levelM - wrapped(levelM, rows.wavelengthM[i]), varianceM2: NaN });
    for (const list of [window.right, ...window.normal]) list.push(0);
    window.normal.push(window.right.map(() => 0));
  }
}

function addPhases({ unknowns, originM, normal, right }: FloatWindow, rows: Rows, worth: number): void {
  const add = (terms: [at: number, factor: number][], valueM: number, weight: number): void => {
    for (const [i, a] of terms) {
      right[i] += weight * a * valueM;
      for (const [j, b] of terms) normal[i][j] += weight * a * b;
    }
  };
  for (const group of new Set(unknowns.map((unknown) => unknown.group))) {
    const sums: [number, number][] = [0, 1, 2].map((c) => [c, 0]);
    let [total, sumM, firstM] = [0, 0, NaN];
    unknowns.forEach((unknown, k) => {
      if (unknown.group !== group) return;
      const i = rows.slot.indexOf(unknown.slot);
      const weight = worth / (unknown.varianceM2 = rows.varianceM2[i]);
      const restM = rows.phaseM[i] - along(rows, i, originM) - unknown.offsetM;
      if (Number.isNaN(firstM)) firstM = restM;
      const design = [0, 1, 2].map((c): [number, number] => [c, rows.design[3 * i + c]]);
      add([...design, [3 + k, rows.wavelengthM[i]]], restM - firstM, weight);
      design.forEach(([c, factor]) => (sums[c][1] += weight * factor));
      sums.push([3 + k, weight * rows.wavelengthM[i]]);
      total += weight;
      sumM += weight * (restM - firstM);
    });
    // This takes the group's clock out.
    add(sums, sumM, -1 / total);
  }
}

const PACKED = [
  [0, 1, 2],
  [1, 3, 4],
  [2, 4, 5],
];

/** `code` is the epoch's fit of its codes, with `codeM` its position. */
export function addToWindow(window: FloatWindow, rows: Rows, code: Fit, codeM: Triple): void {
  const sinceMs = rows.timeMs - window.lastMs;
  const worth = Math.min(1, sinceMs / MEMORY_MS);
  for (let c = 0; c < 3; c++) loosen(window, c, 1 / (WANDER_M2_PER_MS * sinceMs + window.movedM ** 2));
  [window.lastMs, window.movedM] = [rows.timeMs, 0];
  admit(window, rows);
  addPhases(window, rows, worth);
  const codeWorth = worth / Math.max(1, code.chiSquare / Math.max(1, code.redundancy));
  PACKED.forEach((places, i) =>
    places.forEach((at, j) => {
      window.normal[i][j] += codeWorth * code.normal[at];
      window.right[i] += codeWorth * code.normal[at] * (codeM[j] - window.originM[j]);
    }),
  );
}
