import { ephemerisKey, isPlausible, type Ephemeris } from '../../core/gnss/ephemeris';
import { Clock } from './clock';
import { decode, decodeBlocks } from './codec';
import type { Frame } from './framer';
import { RXM_SFRB, RXM_SFRBX } from './messages';
import { beidouDecoder } from './navigation/beidou';
import type { Broadcast, Decoder, Undated } from './navigation/fields';
import { galileoDecoder } from './navigation/galileo';
import { glonassDecoder } from './navigation/glonass';
import { gpsDecoder, subframeBits } from './navigation/gps';
import { legacySatelliteName, satelliteName } from './satellites';

/** By system: its decoder, and u-blox's numbers of the signals that carry its message. */
const MESSAGES: Partial<Record<string, { decoder: (satellite: string) => Decoder; signals: number[] }>> = {
  G: { decoder: gpsDecoder, signals: [0] },
  J: { decoder: gpsDecoder, signals: [0] },
  E: { decoder: galileoDecoder, signals: [0, 1, 5] },
  C: { decoder: beidouDecoder, signals: [0, 1, 2, 3, 4, 10] },
  R: { decoder: glonassDecoder, signals: [0, 2] },
};
/** Of the ephemerides that wait for a date, the newest are kept: two rounds of a full sky. */
const MOST_UNDATED = 128;

/** From RXM-SFRB or RXM-SFRBX, if it is of a signal that we decode. */
function broadcastOf(frame: Frame, heardMs?: number): (Broadcast & { satellite: string; signal: number }) | undefined {
  const modern = decode(RXM_SFRBX, frame);
  const legacy = decode(RXM_SFRB, frame);
  const satellite = modern ? satelliteName(modern.system, modern.number) : legacy && legacySatelliteName(legacy.number);
  const signal = modern?.signal ?? 0;
  if (!satellite || !MESSAGES[satellite[0]]?.signals.includes(signal)) return undefined;
  const words = (modern ? decodeBlocks(RXM_SFRBX, frame) : decodeBlocks(RXM_SFRB, frame)).map(({ word }) => word);
  return { satellite, signal, words, hasParity: Boolean(modern), channel: (modern?.channelPlus7 ?? 7) - 7, heardMs };
}

/** The data bits of a GPS L1 C/A subframe. */
export function gpsSubframeOf(frame: Frame): { prn: number; bits: Uint8Array } | undefined {
  const broadcast = broadcastOf(frame);
  const bits = broadcast?.satellite[0] === 'G' && subframeBits(broadcast.words, broadcast.hasParity);
  return bits ? { prn: Number(broadcast.satellite.slice(1)), bits } : undefined;
}

/** Gathers each distinct ephemeris of a stream once. It must see every frame, since other messages give the date. */
export class EphemerisCollector {
  /** In the order in which they were heard. */
  readonly ephemerides: Ephemeris[] = [];
  private readonly clock = new Clock();
  private readonly decoders = new Map<string, Decoder | undefined>();
  private readonly keys = new Set<string>();
  private readonly undated: Undated[] = [];

  read(frame: Frame): void {
    this.clock.read(frame);
    const { nowMs } = this.clock;
    const broadcast = broadcastOf(frame, nowMs);
    if (broadcast) {
      const { satellite, signal } = broadcast;
      // Two signals of a satellite are not in step, so each has a decoder of its own.
      const name = satellite + signal;
      if (!this.decoders.has(name)) this.decoders.set(name, MESSAGES[satellite[0]]?.decoder(satellite));
      const whole = this.decoders.get(name)?.(broadcast);
      if (whole && this.undated.push(whole) > MOST_UNDATED) this.undated.shift();
    }
    if (nowMs === undefined || this.undated.length === 0) return;
    for (const ephemeris of this.undated.splice(0).map((whole) => whole(nowMs))) {
      const key = ephemerisKey(ephemeris);
      if (this.keys.has(key) || !isPlausible(ephemeris)) continue;
      this.keys.add(key);
      this.ephemerides.push(ephemeris);
    }
  }
}
