/** A receiver's own place from its codes, good to some metres: enough for a base whose files do not give one. */
import { norm, triple, type Triple } from '../basics/triple';
import { SECOND_MS } from '../basics/time';
import type { Observations } from '../gnss/observations';
import { SYSTEMS } from '../gnss/signals';
import { median } from '../statistics/median';
import { Fit } from './fit';
import { arcMiddleAt, type Orbits } from './model/arcs';
import { Place } from './model/place';
import { ReceiverEpochs } from './model/receiverEpochs';
import { MOST_ROWS, allocateRows } from './model/rows';
import { BANDS, SLOTS } from './model/slots';

const MOST_EPOCHS = 30;
const MOST_ROUNDS = 10;
/** With the ionosphere left in. */
const CODE_M2 = 5 ** 2;

function locateEpoch(epochs: ReceiverEpochs, orbits: Orbits): Triple | undefined {
  const { observations, epoch, best, timeMs } = epochs;
  const seconds = (observations.timeMs[epoch] - arcMiddleAt(timeMs)) / SECOND_MS + observations.fractionSeconds[epoch];
  const [rows, fit] = [allocateRows(), new Fit()];
  epochs.read();
  let ecefM: Triple = [1, 1, 1];
  let near = false;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const place = new Place(ecefM);
    rows.count = 0;
    for (let slot = 0; slot < SLOTS && rows.count < MOST_ROWS; slot++) {
      const m = best[slot];
      const arc =
        m >= observations.first[epoch] && orbits.arcAt(observations.tracks[observations.track[m]].satellite, timeMs);
      if (!arc) continue;
      place.stampSeconds = seconds;
      place.sight(arc, observations.codeM, m);
      const i = rows.count++;
      rows.group[i] = Math.floor((SYSTEMS.length * slot) / SLOTS) * BANDS + (slot % BANDS);
      rows.design.set([-place.x, -place.y, -place.z], 3 * i);
      fit.valueM[i] = observations.codeM[m] - place.rangeM;
      fit.weight[i] = (near ? Math.max(0.05, place.sinElevation) ** 2 : 1) / CODE_M2;
    }
    if (!(near ? fit.solveRobustly(rows) : fit.solve(rows))) return undefined;
    const stepM = triple((c) => fit.x[c]);
    ecefM = triple((c) => ecefM[c] + stepM[c]);
    if (near && norm(stepM) < 0.1) return ecefM;
    near = norm(stepM) < 1000;
  }
  return undefined;
}

/** The median over epochs spread through the observations; undefined if none has four satellites with orbits. */
export function locate(observations: Observations, orbits: Orbits): Triple | undefined {
  const epochs = new ReceiverEpochs({ observations }, SYSTEMS, new Uint8Array(SLOTS));
  const { length } = observations.timeMs;
  const places: Triple[] = [];
  for (; epochs.epoch < length; epochs.epoch += Math.ceil(length / MOST_EPOCHS)) {
    const ecefM = locateEpoch(epochs, orbits);
    if (ecefM) places.push(ecefM);
  }
  return places.length > 0 ? triple((c) => median(places.map((ecefM) => ecefM[c]))) : undefined;
}
