import type { Measurement, RawEpoch } from './observations';

interface Track {
  timeMs: number;
  lockMs: number | undefined;
  halfCycleSubtracted: boolean | undefined;
  /** A slip that no written phase has carried yet. */
  slipped: boolean;
}

/** Receivers count lock time in coarse steps. */
const LOCK_SLACK_MS = 500;
const LONGEST_LOCK_MS = 64_500;

/**
 * Finds cycle slips. It must see every epoch, also those that are not written: a slip in an epoch that is thinned out,
 * or that has no phase, is flagged on the next phase that is written.
 */
export class SlipTracker {
  private readonly tracks = new Map<string, Track>();
  private lastMs = -Infinity;
  private stepMs = Infinity;

  read({ timeMs, measurements }: RawEpoch): void {
    const stepMs = timeMs - this.lastMs;
    const followsGap = stepMs > 1.5 * this.stepMs;
    for (const { satellite, code, lockMs, lostLock, halfCycleSubtracted } of measurements) {
      const before = this.tracks.get(satellite + code);
      let slipped = !before || before.slipped || halfCycleSubtracted !== before.halfCycleSubtracted;
      if (before) {
        const unseenMs = timeMs - before.timeMs;
        const missedEpochs = followsGap || before.timeMs !== this.lastMs;
        // RXM-RAW's own flag may have been in a missed epoch. A lock time vouches for as long as it has counted.
        slipped ||=
          lockMs === undefined
            ? Boolean(lostLock) || missedEpochs
            : lockMs === 0 ||
              lockMs < (before.lockMs ?? 0) ||
              lockMs + LOCK_SLACK_MS < (missedEpochs ? unseenMs : Math.min(unseenMs, LONGEST_LOCK_MS));
      }
      this.tracks.set(satellite + code, { timeMs, lockMs, halfCycleSubtracted, slipped });
    }
    this.stepMs = stepMs;
    this.lastMs = timeMs;
  }

  /** RINEX's loss-of-lock indicator for a phase that is being written: bit 0 a slip, bit 1 an open half cycle. */
  takeIndicator({ satellite, code, phaseCycles, halfCycleOpen }: Measurement): number {
    const track = this.tracks.get(satellite + code);
    if (!track || Number.isNaN(phaseCycles)) return 0;
    const indicator = Number(track.slipped) | (halfCycleOpen ? 2 : 0);
    track.slipped = false;
    return indicator;
  }
}
