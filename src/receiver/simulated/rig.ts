import type { Triple } from '../../core/basics/triple';
import { SimulatedDevice } from './device';
import { SimulatedPort } from './port';

/** A base and two rovers half a metre apart, east, north and up in metres. */
export const RIG_PLACES: Record<string, Triple> = {
  base: [0, 0, 0],
  r1: [410.25, -308.5, 12.75],
  r2: [410.75, -308.5, 12.75],
};

export interface Unit {
  name: string;
  device: SimulatedDevice;
  port: SimulatedPort;
}

/** A receiver as it is after power-on. */
export function simulatedUnit(name: string): Unit {
  const device = new SimulatedDevice(name, [...RIG_PLACES[name]], (bytes) => port.send(bytes));
  const port: SimulatedPort = new SimulatedPort((bytes) => device.receive(bytes));
  return { name, device, port };
}

/** Three simulated receivers on one clock, which runs as fast as `advance` is called. */
export class Rig {
  readonly units = Object.keys(RIG_PLACES).map(simulatedUnit);

  constructor(
    public nowMs: number,
    private readonly intervalMs: number,
  ) {}

  async advance(epochs: number): Promise<void> {
    for (let epoch = 0; epoch < epochs; epoch++) {
      for (const { device } of this.units) device.epoch(this.nowMs);
      this.nowMs += this.intervalMs;
      // The corrections must travel from the base to the rovers before the next epoch. A message is a task of its own,
      // and unlike a timer it is not throttled.
      await new Promise((done) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => done(port1.close());
        port2.postMessage(null);
      });
    }
  }
}
