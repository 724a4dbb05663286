import { geographicFromEcef } from '../core/basics/geodesy';
import { seriesIn } from '../core/model/frame';
import type { Positions } from '../core/model/positions';
import { distance, triple, type Triple } from '../core/basics/triple';
import { basePositionOf, msmOf } from '../formats/rtcm/messages';
import type { Frame } from '../formats/ubx/framer';

/** RTCM and UBX both count in 0.1 mm. */
const SAME_POSITION_M = 0.0003;
/** By then a rover has long taken up the position, and its epochs from before have been passed on. */
const ANNOUNCEMENTS_TO_SETTLE = 10;

const EARTH_RADIUS_M = 6_371_000;
const SATELLITE_RANGE_M = 20_200_000;

/** The most that other coordinates for a base change a vector from it: they turn its axes, and act like an orbit error. */
export const apparentShiftMm = (shiftM: number, baselineM: number): number =>
  1000 * shiftM * baselineM * (1 / EARTH_RADIUS_M + 1 / SATELLITE_RANGE_M);

/** Lets a base's corrections through only while it announces the position that was kept for it. */
export class Relay {
  relayedFrames = 0;
  /** What the base announces, while that is not the kept position. */
  strayPositionM: Triple | undefined;
  private announcements = 0;
  /** By satellite system, the fullest kind of observation message that the base sends. */
  private readonly fullestMsm = new Map<number, number>();

  /** Without a kept position, the first one that is announced goes to `onSurveyed` and is kept. */
  constructor(
    private keptM: Triple | undefined,
    private readonly onSurveyed: (positionM: Triple) => void,
  ) {}

  admits(frame: Frame): boolean {
    if (frame.protocol !== 'rtcm' || this.isDoubled(frame.type)) return false;
    const announcedM = basePositionOf(frame);
    if (announcedM) {
      if (!this.keptM) this.onSurveyed((this.keptM = announcedM));
      const strays = distance(announcedM, this.keptM) > SAME_POSITION_M;
      this.strayPositionM = strays ? announcedM : undefined;
      this.announcements = strays ? 0 : this.announcements + 1;
    }
    if (this.announcements > 0) this.relayedFrames++;
    return this.announcements > 0;
  }

  /**
   * A rover's absolute positions shift with the coordinates that its base is given; its vectors from the base do not.
   * Undefined while it is not certain which coordinates the rover is using.
   */
  vectorsFrom(positions: Positions): Positions | undefined {
    if (!this.keptM || this.announcements < ANNOUNCEMENTS_TO_SETTLE) return undefined;
    const { enuMm } = seriesIn({ kind: 'earth', origin: geographicFromEcef(this.keptM) }, positions, false);
    return { ...positions, kind: 'local', coordinates: triple((c) => enuMm[c].map((mm) => mm / 1000)) };
  }

  /** A rover must get one kind for each system, also from a base that would not switch the other off. */
  private isDoubled(type: number): boolean {
    const msm = msmOf(type);
    if (!msm) return false;
    const fullest = Math.max(msm.kind, this.fullestMsm.get(msm.system) ?? 0);
    this.fullestMsm.set(msm.system, fullest);
    return msm.kind < fullest;
  }
}
