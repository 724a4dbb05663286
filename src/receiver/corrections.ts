import { SECOND_MS } from '../core/basics/time';
import type { Link } from './link';

/** About ten seconds of four systems' MSM7. */
const MOST_UNCONFIRMED_BYTES = 16_384;
const MOST_BACKLOG_MS = 2 * SECOND_MS;
/** With a start and a stop bit. */
const BITS_PER_BYTE = 10;

/**
 * Keeps stale corrections from piling up on their way to a rover. Chrome's write buffer is as large as the read buffer,
 * and a write resolves as soon as it is in there, so the writes themselves never show that the port is behind.
 */
export class CorrectionPipe {
  private unconfirmedBytes = 0;
  private drainedAtMs = 0;

  /** `baud` is that of a UART. `confirms` says that the rover sends a receipt for each correction. */
  constructor(
    private readonly link: Pick<Link, 'write' | 'discardOutput'>,
    private readonly baud: number | undefined,
    private readonly confirms: boolean,
  ) {}

  send(bytes: Uint8Array): void {
    if (this.baud) {
      const nowMs = performance.now();
      if (this.drainedAtMs - nowMs > MOST_BACKLOG_MS) return;
      this.drainedAtMs = Math.max(nowMs, this.drainedAtMs) + (bytes.length * BITS_PER_BYTE * SECOND_MS) / this.baud;
    }
    this.unconfirmedBytes += bytes.length;
    if (!this.confirms || this.unconfirmedBytes <= MOST_UNCONFIRMED_BYTES) return void this.link.write(bytes);
    this.unconfirmedBytes = 0;
    void this.link.discardOutput();
  }

  /** The rover has taken a correction. */
  confirm(): void {
    this.unconfirmedBytes = 0;
  }
}
