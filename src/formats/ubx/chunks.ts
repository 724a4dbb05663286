import { MINUTE_MS, type Period } from '../../core/basics/time';
import { joinBytes, type Frame } from './framer';

/** Whole frames of a recording, with the GPS times that they cover. */
export interface Chunk extends Period {
  bytes: Uint8Array;
}

/** No chunk covers more, so a reader knows how far back to look for the one that holds a given time. */
export const LONGEST_CHUNK_MS = MINUTE_MS;

/** Cuts a stream into chunks between its epochs, keeping every byte. */
export class Chunker {
  private parts: Uint8Array[] = [];
  private period: Period | undefined;

  constructor(private readonly onChunk: (chunk: Chunk) => void) {}

  /** `nowMs` is the stream's clock after this frame. */
  add(frame: Frame, nowMs: number | undefined): void {
    if (nowMs !== undefined) {
      if (this.period && (nowMs < this.period.startMs || nowMs >= this.period.startMs + LONGEST_CHUNK_MS)) this.cut();
      this.period ??= { startMs: nowMs, endMs: nowMs };
      this.period.endMs = Math.max(this.period.endMs, nowMs + 1);
    }
    this.parts.push(frame.bytes);
  }

  /** Bytes from before the stream gave a date are filed under `undatedMs`; without it they wait for one. */
  cut(undatedMs?: number): void {
    const period = this.period ?? (undatedMs === undefined ? undefined : { startMs: undatedMs, endMs: undatedMs + 1 });
    if (!period || this.parts.length === 0) return;
    const bytes = joinBytes(this.parts);
    this.parts = [];
    this.period = undefined;
    this.onChunk({ ...period, bytes });
  }
}
