import { UBLOX_VENDOR } from '../detect';
import type { Port } from '../link';

const F9P_PRODUCT = 0x01a9;
const DEFAULT_BUFFER_BYTES = 255;
/** Reads are cut at any byte, into pieces of up to this many. */
const LONGEST_READ = 1021;

/**
 * A serial port with no hardware behind it. It keeps Web Serial's rules for opening, locking and failing. As in Chrome,
 * reads do not follow frames, and a write is done once it is in a buffer of `bufferSize`.
 */
export class SimulatedPort implements Port {
  /** While the port is open. */
  baudRate: number | undefined;
  /** Written, and not yet taken by the device. */
  unsentBytes = 0;
  private unsent: Uint8Array[] = [];
  private stalled = false;
  private bufferBytes = DEFAULT_BUFFER_BYTES;
  private onRoom: (() => void) | undefined;
  private readBytes = 1;
  private input: ReadableStream<Uint8Array> | null = null;
  private output: WritableStream<Uint8Array> | null = null;
  private controller: ReadableStreamDefaultController<Uint8Array> | undefined;
  private lost = false;

  constructor(
    private readonly onWrite: (bytes: Uint8Array) => void,
    private readonly info: SerialPortInfo = { usbVendorId: UBLOX_VENDOR, usbProductId: F9P_PRODUCT },
  ) {}

  get readable(): ReadableStream<Uint8Array> | null {
    if (!this.input && this.baudRate && !this.lost) {
      this.input = new ReadableStream({
        start: (controller) => void (this.controller = controller),
        cancel: () => this.dropInput(),
      });
    }
    return this.input;
  }

  get writable(): WritableStream<Uint8Array> | null {
    if (!this.output && this.baudRate && !this.lost) {
      this.output = new WritableStream({
        start: ({ signal }) => signal.addEventListener('abort', () => this.dropOutput()),
        write: (bytes) => this.write(bytes),
      });
    }
    return this.output;
  }

  getInfo(): SerialPortInfo {
    return this.info;
  }

  async open({ baudRate, bufferSize = DEFAULT_BUFFER_BYTES }: SerialOptions): Promise<void> {
    if (this.baudRate) throw new DOMException('The port is already open.', 'InvalidStateError');
    if (this.lost) throw new DOMException('Failed to open serial port.', 'NetworkError');
    [this.baudRate, this.bufferBytes] = [baudRate, bufferSize];
  }

  async close(): Promise<void> {
    if (this.input?.locked || this.output?.locked) throw new TypeError('Cannot close a port with a locked stream.');
    this.dropInput();
    this.dropOutput();
    this.baudRate = undefined;
  }

  /** There is no permission to give back. */
  async forget(): Promise<void> {}

  /** Bytes that nobody is reading are lost, as on a wire. */
  send(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at += this.readBytes) {
      this.readBytes = 1 + ((this.readBytes * 373) % LONGEST_READ);
      this.controller?.enqueue(bytes.slice(at, at + this.readBytes));
    }
  }

  /** While stalled, the device takes nothing of what is written. Afterwards it gets all that has waited. */
  stall(stalled: boolean): void {
    this.stalled = stalled;
    if (!stalled) this.takeUnsent().forEach((bytes) => this.onWrite(bytes));
  }

  /** `NetworkError` is the loss of the device. Any other error ends only the present stream. */
  fail(name: 'NetworkError' | 'BufferOverrunError' | 'FramingError' | 'ParityError' | 'BreakError'): void {
    this.lost ||= name === 'NetworkError';
    this.controller?.error(new DOMException('Simulated fault', name));
    this.dropInput();
  }

  private async write(bytes: Uint8Array): Promise<void> {
    if (this.lost) throw new DOMException('The device has been lost.', 'NetworkError');
    if (!this.stalled) return this.onWrite(bytes);
    this.unsent.push(bytes);
    this.unsentBytes += bytes.length;
    if (this.unsentBytes > this.bufferBytes) await new Promise<void>((resume) => (this.onRoom = resume));
  }

  private takeUnsent(): Uint8Array[] {
    this.unsentBytes = 0;
    this.onRoom?.();
    return this.unsent.splice(0);
  }

  private dropInput(): void {
    this.input = null;
    this.controller = undefined;
  }

  private dropOutput(): void {
    this.output = null;
    this.takeUnsent();
  }
}
