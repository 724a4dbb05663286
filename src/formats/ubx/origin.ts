/** Tells one base from another by where it stands, because u-blox bases all call themselves 0 unless told otherwise. */
import { geographicFromEcef, localAxes } from '../../core/basics/geodesy';
import { distance, triple, type Triple } from '../../core/basics/triple';

/** Where a rover's vectors start, in ECEF, and a recent one of them. */
export interface Origin {
  baseM: Triple;
  vectorM: Triple;
}

/** Bases closer than this are taken for one, and a change between them shows as movement, which is the safe side. */
const SAME_PLACE_M = 0.5;
/** New coordinates are believed after this many epochs, since vectors from the old base may still be on their way. */
const EPOCHS_TO_ADOPT = 10;

const apart = (a: Triple, b: Triple, limitM: number): boolean => distance(a, b) > limitM;

/** A fixed rover's position is its base's coordinates plus its vector, whose axes are those at the base. */
export function baseBehind(roverM: Triple, [east, north, up]: Triple): Triple {
  let baseM = roverM;
  for (let round = 0; round < 2; round++) {
    const axes = localAxes(geographicFromEcef(baseM));
    baseM = triple((c) => roverM[c] - east * axes[0][c] - north * axes[1][c] - up * axes[2][c]);
  }
  return baseM;
}

/**
 * Movement changes the vector alone, and a new survey the base's coordinates alone. Only another base changes both.
 */
export class OriginWatch {
  private epochsElsewhere = 0;
  private latestM: Triple | undefined;

  /** `origin` is replaced only when it is out of date, so that it need not be stored after each epoch. */
  constructor(public origin?: Origin) {}

  /** An epoch that does not show its base is taken to have that of the epoch before. */
  isForeign(shownM: Triple | undefined, vectorM: Triple): boolean {
    const baseM = (this.latestM = shownM ?? this.latestM);
    if (!baseM) return false;
    const origin = (this.origin ??= { baseM, vectorM });
    const elsewhere = apart(baseM, origin.baseM, SAME_PLACE_M);
    if (elsewhere && apart(vectorM, origin.vectorM, SAME_PLACE_M)) return true;
    this.epochsElsewhere = elsewhere ? this.epochsElsewhere + 1 : 0;
    if (elsewhere ? this.epochsElsewhere >= EPOCHS_TO_ADOPT : apart(vectorM, origin.vectorM, SAME_PLACE_M / 5))
      this.origin = { baseM, vectorM };
    return false;
  }
}
