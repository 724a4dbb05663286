/** Writes down the epochs of a span as they are solved, behind those that were still waiting for a fix. */
import type { Triple } from '../basics/triple';
import type { Fit } from './fit';
import type { SlipFinder } from './integers/slips';
import type { Rows } from './model/rows';
import { SATELLITES, satelliteOfSlot } from './model/slots';
import { emptySkyResiduals, skyCellOf } from './skyResiduals';
import { STATUSES, allocateEpochs, copyEpochs, sliceEpochs, type Epochs, type Solution, type Status } from './solution';

export class Recorder {
  /** Of the current epoch. */
  satellites = 0;
  readonly #epochs: Epochs;
  readonly #sky = emptySkyResiduals();
  readonly #seenAt = new Int32Array(SATELLITES).fill(-1);
  #count: number;
  #firstChanged: number;

  constructor(waiting: Epochs, mostEpochs: number) {
    this.#count = this.#firstChanged = waiting.timeMs.length;
    this.#epochs = allocateEpochs(this.#count + mostEpochs);
    copyEpochs(waiting, this.#epochs, 0);
  }

  begin(rows: Rows, { slips, slipped }: SlipFinder): void {
    const at = this.#count++;
    this.satellites = 0;
    for (let i = 0; i < rows.count; i++) {
      const satellite = satelliteOfSlot(rows.slot[i]);
      if (this.#seenAt[satellite] !== at) this.satellites++;
      this.#seenAt[satellite] = at;
      if (slipped[i]) this.#sky.slips[skyCellOf(rows, i)]++;
    }
    this.#epochs.timeMs[at] = rows.timeMs;
    this.#epochs.satellites[at] = this.satellites;
    this.#epochs.slips[at] = Math.min(255, slips);
  }

  /** For the epoch `back` before the current one. */
  fixed(back: number, rows: Rows, x: Triple, fit: Fit): void {
    const at = this.#count - 1 - back;
    let weight = 0;
    for (let i = 0; i < rows.count; i++) weight += fit.weight[i];
    this.#epochs.status[at] = 0;
    this.#epochs.residualMm[at] = 1000 * Math.sqrt(fit.chiSquare / weight);
    for (let c = 0; c < 3; c++) this.#epochs.enuM[c][at] = x[c];
    this.#firstChanged = Math.min(this.#firstChanged, at);
  }

  float(status: Status, x: Triple | undefined): void {
    const at = this.#count - 1;
    this.#epochs.status[at] = STATUSES.indexOf(status);
    this.#epochs.residualMm[at] = NaN;
    for (let c = 0; c < 3; c++) this.#epochs.enuM[c][at] = x?.[c] ?? NaN;
  }

  residuals(rows: Rows, { weight, residualM }: Fit): void {
    for (let i = 0; i < rows.count; i++) {
      if (weight[i] === 0) continue;
      const cell = skyCellOf(rows, i);
      this.#sky.count[cell]++;
      this.#sky.squaresMm2[cell] += (1000 * residualM[i]) ** 2;
    }
  }

  last(count: number): Epochs {
    return sliceEpochs(this.#epochs, this.#count - count, this.#count);
  }

  solution(): Solution {
    const isAll = this.#count - this.#firstChanged === this.#epochs.timeMs.length;
    return { ...(isAll ? this.#epochs : sliceEpochs(this.#epochs, this.#firstChanged, this.#count)), sky: this.#sky };
  }
}
