import { KEYS, PROTOCOL_KEYS, rateKey, type OutputName, type Setting } from '../../formats/ubx/keys';

/** What sets one simulated receiver apart from another. */
export interface Traits {
  /** An X20P has no GLONASS corrections, and refuses their keys. */
  model?: 'F9P' | 'X20P';
  /** What an earlier user left in its flash memory. */
  saved?: Setting[];
  /** It stamps whole seconds. Otherwise its time tags and ranges show a clock that strays by up to 8 ms. */
  steeredClock?: boolean;
  /** Between its epochs; a second if not given. */
  intervalMs?: number;
}

const GLONASS_OUTPUTS: OutputName[] = ['RTCM 1084', 'RTCM 1087', 'RTCM 1230'];

/** A receiver's settings, by key. */
export class Configuration {
  private readonly values: Map<number, number>;
  private readonly unknownKeys: number[];

  constructor({ model, saved = [] }: Traits) {
    const protocols = Object.values(PROTOCOL_KEYS.usb).map((key): Setting => [key, 1]);
    this.values = new Map([[KEYS.periodMs, 1000], ...protocols, ...saved]);
    this.unknownKeys = model === 'X20P' ? GLONASS_OUTPUTS.map((name) => rateKey(name, 'usb')) : [];
  }

  get(key: number): number {
    return this.values.get(key) ?? 0;
  }

  sends(name: OutputName): boolean {
    const { rtcmOut, ubxOut } = PROTOCOL_KEYS.usb;
    return this.get(rateKey(name, 'usb')) > 0 && this.get(name.startsWith('RTCM') ? rtcmOut : ubxOut) > 0;
  }

  /** One unknown key refuses them all. */
  apply(settings: Setting[]): boolean {
    if (settings.some(([key]) => this.unknownKeys.includes(key))) return false;
    for (const [key, value] of settings) this.values.set(key, value);
    return true;
  }
}
