/** Least squares for one epoch. Taking each group's mean off removes its clock, and leaves a 3×3 system. */
import { MOST_GROUPS, MOST_ROWS, type Rows } from './model/rows';

/** A residual of this many s is an outlier. Lower would cost good signals, higher let bad ones pull the position. */
const OUTLIER_Z = 4;

export class Fit {
  /** In: per row, what is to be explained, and 1 / variance or 0 for a row that is only predicted. */
  readonly valueM = new Float64Array(MOST_ROWS);
  readonly weight = new Float64Array(MOST_ROWS);

  readonly x = new Float64Array(3);
  /** The normal matrix and its inverse, each as xx, xy, xz, yy, yz, zz. */
  readonly normal = new Float64Array(6);
  readonly covariance = new Float64Array(6);
  /** Per row; NaN where its group has no weight. */
  readonly residualM = new Float64Array(MOST_ROWS);
  /** Per row, the variance of its fitted value. */
  readonly fittedM2 = new Float64Array(MOST_ROWS);
  /** Three per row: the design less its group's mean. */
  readonly centred = new Float64Array(3 * MOST_ROWS);
  /** Per group, the number of rows with weight. */
  readonly members = new Uint16Array(MOST_GROUPS);
  used = 0;
  redundancy = 0;
  chiSquare = 0;

  /** Per group: the weight, and the weighted sums of design and value. */
  readonly #sums = new Float64Array(5 * MOST_GROUPS);

  /** False if the rows do not determine a position. */
  solve(rows: Rows): boolean {
    this.#centre(rows);
    if (this.redundancy < 0 || !this.#position(rows.count)) return false;
    this.#residuals(rows);
    return true;
  }

  /** Solves, and takes the weight off the worst row until none stands out from the rest. Keeps one row to spare. */
  solveRobustly(rows: Rows): boolean {
    while (this.solve(rows)) {
      const worst = this.redundancy >= 2 ? this.#outlier(rows.count) : -1;
      if (worst < 0) return true;
      this.weight[worst] = 0;
    }
    return false;
  }

  /** The share of a row's error that shows in its residual. */
  share(row: number): number {
    return 1 - this.weight[row] * this.fittedM2[row];
  }

  /** The position's variance, summed over its components. */
  get varianceM2(): number {
    return this.covariance[0] + this.covariance[3] + this.covariance[5];
  }

  #outlier(count: number): number {
    const { weight, residualM } = this;
    let worst = -1;
    let most = OUTLIER_Z ** 2;
    for (let i = 0; i < count; i++) {
      const share = this.share(i);
      if (weight[i] === 0 || share < 1e-6) continue;
      const zSquared = (weight[i] * residualM[i] * residualM[i]) / share;
      if (zSquared <= most) continue;
      worst = i;
      most = zSquared;
    }
    return worst;
  }

  #centre({ count, group, design }: Rows): void {
    const { valueM, weight, members, centred, residualM } = this;
    const sums = this.#sums;
    for (let i = 0; i < count; i++) {
      const at = 5 * group[i];
      sums[at] = sums[at + 1] = sums[at + 2] = sums[at + 3] = sums[at + 4] = members[group[i]] = 0;
    }
    let used = 0;
    let groups = 0;
    for (let i = 0; i < count; i++) {
      const w = weight[i];
      if (w === 0) continue;
      const at = 5 * group[i];
      used++;
      if (members[group[i]]++ === 0) groups++;
      sums[at] += w;
      sums[at + 1] += w * design[3 * i];
      sums[at + 2] += w * design[3 * i + 1];
      sums[at + 3] += w * design[3 * i + 2];
      sums[at + 4] += w * valueM[i];
    }
    for (let i = 0; i < count; i++) {
      const at = 5 * group[i];
      const clockM2 = (this.fittedM2[i] = 1 / sums[at]);
      centred[3 * i] = design[3 * i] - sums[at + 1] * clockM2;
      centred[3 * i + 1] = design[3 * i + 1] - sums[at + 2] * clockM2;
      centred[3 * i + 2] = design[3 * i + 2] - sums[at + 3] * clockM2;
      residualM[i] = valueM[i] - sums[at + 4] * clockM2;
    }
    this.used = used;
    this.redundancy = used - groups - 3;
  }

  #position(count: number): boolean {
    const { weight, centred, residualM, normal, covariance: q, x } = this;
    // prettier-ignore
    let xx = 0, xy = 0, xz = 0, yy = 0, yz = 0, zz = 0, bx = 0, by = 0, bz = 0;
    for (let i = 0; i < count; i++) {
      const w = weight[i];
      if (w === 0) continue;
      const e = centred[3 * i];
      const n = centred[3 * i + 1];
      const u = centred[3 * i + 2];
      const weighted = w * residualM[i];
      xx += w * e * e;
      xy += w * e * n;
      xz += w * e * u;
      yy += w * n * n;
      yz += w * n * u;
      zz += w * u * u;
      bx += weighted * e;
      by += weighted * n;
      bz += weighted * u;
    }
    const determinant = xx * (yy * zz - yz * yz) + xy * (xz * yz - xy * zz) + xz * (xy * yz - xz * yy);
    if (!(determinant > 1e-9 * xx * yy * zz)) return false;
    normal[0] = xx;
    normal[1] = xy;
    normal[2] = xz;
    normal[3] = yy;
    normal[4] = yz;
    normal[5] = zz;
    q[0] = (yy * zz - yz * yz) / determinant;
    q[1] = (xz * yz - xy * zz) / determinant;
    q[2] = (xy * yz - xz * yy) / determinant;
    q[3] = (xx * zz - xz * xz) / determinant;
    q[4] = (xy * xz - xx * yz) / determinant;
    q[5] = (xx * yy - xy * xy) / determinant;
    x[0] = q[0] * bx + q[1] * by + q[2] * bz;
    x[1] = q[1] * bx + q[3] * by + q[4] * bz;
    x[2] = q[2] * bx + q[4] * by + q[5] * bz;
    return true;
  }

  #residuals({ count }: Rows): void {
    const { weight, centred, residualM, fittedM2, covariance: q, x } = this;
    let chiSquare = 0;
    for (let i = 0; i < count; i++) {
      const e = centred[3 * i];
      const n = centred[3 * i + 1];
      const u = centred[3 * i + 2];
      const r = (residualM[i] -= e * x[0] + n * x[1] + u * x[2]);
      fittedM2[i] += e * (q[0] * e + 2 * (q[1] * n + q[2] * u)) + n * (q[3] * n + 2 * q[4] * u) + q[5] * u * u;
      if (weight[i] > 0) chiSquare += weight[i] * r * r;
    }
    this.chiSquare = chiSquare;
  }
}
