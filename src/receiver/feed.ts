import type { Positions } from '../core/model/positions';
import { SECOND_MS, floorTo, gpsNow } from '../core/basics/time';
import { Chunker, type Chunk } from '../formats/ubx/chunks';
import type { Frame } from '../formats/ubx/framer';
import { RtkReader } from '../formats/ubx/rtk';
import type { Assignment } from './memory';

/** The most that a crash or a power cut can lose. */
const FLUSH_MS = 3 * SECOND_MS;

export interface Outlet {
  onChunk(chunk: Chunk): void;
  onPositions(positions: Positions): void;
}

/** Turns the frames of a receiver that has a station into chunks and positions, every few seconds. */
export class Feed {
  readonly rtk: RtkReader;
  private readonly chunker: Chunker;
  private flushedAtMs = Date.now();

  constructor(
    readonly assignment: Assignment,
    private readonly outlet: Outlet,
  ) {
    this.rtk = new RtkReader(assignment.referenceId, assignment.origin);
    this.chunker = new Chunker((chunk) => outlet.onChunk(chunk));
  }

  /** `nowMs` is the stream's own clock. The computer's stands in until the receiver has found the date. */
  read(frame: Frame, nowMs: number | undefined): void {
    this.chunker.add(frame, nowMs);
    if (this.assignment.role === 'rover') this.rtk.read(frame, nowMs ?? gpsNow());
  }

  /** Called as data arrives, because a hidden tab's timers are throttled. All feeds keep one beat, to share a write. */
  flushIfDue(): void {
    if (floorTo(Date.now(), FLUSH_MS) !== floorTo(this.flushedAtMs, FLUSH_MS)) this.flush();
  }

  flush(): void {
    this.flushedAtMs = Date.now();
    this.chunker.cut(gpsNow());
    const positions = this.rtk.take();
    if (positions) this.outlet.onPositions(positions);
  }
}
