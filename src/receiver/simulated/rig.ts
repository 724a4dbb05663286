import type { Triple } from '../../core/basics/triple';
import { rateKey } from '../../formats/ubx/keys';
import { UBLOX_VENDOR } from '../detect';
import type { Traits } from './configuration';
import { SimulatedDevice } from './device';
import { SimulatedPort } from './port';
import { SimulatedTimingDevice } from './timingDevice';

/** A base and two rovers half a metre apart, east, north and up in metres. */
export const RIG_PLACES: Record<string, Triple> = {
  base: [0, 0, 0],
  r1: [410.25, -308.5, 12.75],
  r2: [410.75, -308.5, 12.75],
};

export type RigModel = 'F9P' | 'LEA-6T';

const LEA_6T_USB = { usbVendorId: UBLOX_VENDOR, usbProductId: 0x01a6 };

export interface Unit {
  name: string;
  device: SimulatedDevice | SimulatedTimingDevice;
  port: SimulatedPort;
}

/** The base has served another network before. */
const RIG_TRAITS: Partial<Record<string, Traits>> = { base: { saved: [[rateKey('RTCM 1074', 'usb'), 1]] } };

/** A receiver as it is after power-on. */
export const simulatedUnit = (name: string): Unit => unitWith(name, RIG_TRAITS[name] ?? {});

export function unitWith(name: string, traits: Traits, model: RigModel = 'F9P', enuM = RIG_PLACES[name]): Unit {
  const [Device, usb] = model === 'LEA-6T' ? [SimulatedTimingDevice, LEA_6T_USB] : [SimulatedDevice];
  const device = new Device(name, [...enuM], (bytes) => port.send(bytes), traits);
  const port: SimulatedPort = new SimulatedPort((bytes) => device.receive(bytes), usb);
  return { name, device, port };
}

/** Simulated receivers on one clock, which runs as fast as `advance` is called. */
export class Rig {
  readonly units: Unit[];

  constructor(
    public nowMs: number,
    private readonly intervalMs: number,
    readonly model: RigModel = 'F9P',
    private readonly places = model === 'F9P' ? RIG_PLACES : { base: RIG_PLACES.base, r1: RIG_PLACES.r1 },
  ) {
    this.units = Object.keys(places).map((name) => this.poweredOn(name));
  }

  poweredOn(name: string): Unit {
    return unitWith(name, { ...RIG_TRAITS[name], intervalMs: this.intervalMs }, this.model, this.places[name]);
  }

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
