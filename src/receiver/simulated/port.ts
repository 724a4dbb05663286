import { UBLOX_VENDOR } from '../detect';
import type { Port } from '../link';

const F9P_PRODUCT = 0x01a9;

/** A serial port with no hardware behind it. It keeps Web Serial's rules for opening, locking and failing. */
export class SimulatedPort implements Port {
  /** While the port is open. */
  baudRate: number | undefined;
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
    if (!this.output && this.baudRate && !this.lost) this.output = new WritableStream({ write: this.onWrite });
    return this.output;
  }

  getInfo(): SerialPortInfo {
    return this.info;
  }

  async open({ baudRate }: SerialOptions): Promise<void> {
    if (this.baudRate) throw new DOMException('The port is already open.', 'InvalidStateError');
    if (this.lost) throw new DOMException('Failed to open serial port.', 'NetworkError');
    this.baudRate = baudRate;
  }

  async close(): Promise<void> {
    if (this.input?.locked || this.output?.locked) throw new TypeError('Cannot close a port with a locked stream.');
    this.dropInput();
    this.output = null;
    this.baudRate = undefined;
  }

  /** There is no permission to give back. */
  async forget(): Promise<void> {}

  /** Bytes that nobody is reading are lost, as on a wire. */
  send(bytes: Uint8Array): void {
    this.controller?.enqueue(bytes);
  }

  /** `NetworkError` is the loss of the device. Any other error ends only the present stream. */
  fail(name: 'NetworkError' | 'BufferOverrunError' | 'FramingError' | 'ParityError' | 'BreakError'): void {
    this.lost ||= name === 'NetworkError';
    this.controller?.error(new DOMException('Simulated fault', name));
    this.dropInput();
  }

  private dropInput(): void {
    this.input = null;
    this.controller = undefined;
  }
}
