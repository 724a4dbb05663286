import type { Triple } from '../../core/basics/triple';
import { rateKey } from '../../formats/ubx/keys';
import type { Traits } from './configuration';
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

/** No two clocks agree, and the base has served another network before. */
const RIG_TRAITS: Record<string, Traits> = {
  base: { clockAheadMs: 1, saved: [[rateKey('RTCM 1074', 'usb'), 1]] },
  r1: { clockAheadMs: 4 },
  r2: { clockAheadMs: 7 },
};

/** A receiver as it is after power-on. */
export const simulatedUnit = (name: string): Unit => unitWith(name, RIG_TRAITS[name]);

export function unitWith(name: string, traits: Traits): Unit {
  const device = new SimulatedDevice(name, [...RIG_PLACES[name]], (bytes) => port.send(bytes), traits);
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
