/** The part of Web Serial's port that is used, so that a simulated one can stand in. */
export type Port = Pick<SerialPort, 'open' | 'close' | 'forget' | 'getInfo' | 'readable' | 'writable'>;

/** Chrome's default of 255 bytes overruns whenever the page is busy for a moment. This holds minutes, both ways. */
const BUFFER_BYTES = 1 << 20;
const ERROR_PAUSE_MS = 20;

export const pause = (milliseconds: number): Promise<void> => new Promise((done) => setTimeout(done, milliseconds));

const ignore = (): undefined => undefined;

interface Listener {
  onBytes(bytes: Uint8Array): void;
  /** An overrun, or a framing, parity or break error. Bytes were lost, and reading goes on. */
  onReadError(): void;
}

/** An open port. */
export class Link {
  /** Settles when the device is lost or the link is closed. */
  readonly ended: Promise<void>;
  private reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  private writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  private closing: Promise<void> | undefined;

  static async open(port: Port, baudRate: number, listener: Listener): Promise<Link> {
    await port.open({ baudRate, bufferSize: BUFFER_BYTES });
    return new Link(port, listener);
  }

  private constructor(
    private readonly port: Port,
    listener: Listener,
  ) {
    this.ended = this.read(listener);
  }

  /** Never rejects: a failed write shows as a missing answer, or as corrections that grow old. */
  async write(bytes: Uint8Array): Promise<void> {
    if (this.closing) return;
    const writer = (this.writer ??= this.port.writable?.getWriter());
    try {
      await writer?.write(bytes);
    } catch {
      writer?.releaseLock();
      if (this.writer === writer) this.writer = undefined;
    }
  }

  /** Drops what has been written and not yet sent. The port then offers a new stream. */
  async discardOutput(): Promise<void> {
    const { writer } = this;
    await writer?.abort().catch(ignore);
    writer?.releaseLock();
    if (this.writer === writer) this.writer = undefined;
  }

  close(): Promise<void> {
    return (this.closing ??= this.release());
  }

  /** A port refuses to close while one of its streams is locked. */
  private async release(): Promise<void> {
    await this.reader?.cancel().catch(ignore);
    await this.ended.catch(ignore);
    await this.discardOutput();
    await this.port.close().catch(ignore);
  }

  /** An error ends only the present stream, and the port offers a new one. After a device loss it offers none. */
  private async read(listener: Listener): Promise<void> {
    while (this.port.readable && !this.closing) {
      const reader = (this.reader = this.port.readable.getReader());
      try {
        for (;;) {
          const result = await reader.read().catch(ignore);
          if (!result) break;
          if (result.done) return;
          listener.onBytes(result.value);
        }
      } finally {
        reader.releaseLock();
      }
      listener.onReadError();
      await pause(ERROR_PAUSE_MS);
    }
  }
}
