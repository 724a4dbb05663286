import { WEEK_MS } from '../../core/basics/time';
import type { Triple } from '../../core/basics/triple';
import { decode, encode, payloadOf, ubxFrame } from '../../formats/ubx/codec';
import { Framer, joinBytes, type Frame } from '../../formats/ubx/framer';
// prettier-ignore
import {
  ACK_ACK, ACK_NAK, CFG_MSG, CFG_PRT, CFG_RATE, MON_VER, NAV_SOL, NAV_SVINFO, RXM_RAW, RXM_SFRB,
} from '../../formats/ubx/messages';
import type { Traits } from './configuration';
import { noticeSentence } from './output';
import { Antenna, type Epoch } from './signals';

const CONFIGURATION_CLASS = 0x06;
const USB_PORT = 3;
const UBX_AND_NMEA = 0b11;
/** The byte above a word's 24 bits holds anything. */
const STRAY_BITS = 0xff << 24;
const VERSION = 'SIMULATED'.padEnd(30, '\0') + '00040007'.padEnd(10, '\0') + 'MOD=Simulated LEA-6T'.padEnd(30, '\0');

const dateOf = (timeMs: number): { week: number; towMs: number } => ({
  week: Math.floor(timeMs / WEEK_MS),
  towMs: timeMs % WEEK_MS,
});

const rawMessage = ({ stampMs, signals }: Epoch): Uint8Array =>
  encode(
    RXM_RAW,
    { ...dateOf(stampMs), count: signals.length },
    signals.map(({ prn, rangeM, phaseCycles, dopplerHz, strengthDbHz, lockMs, halfCycleOpen }) => ({
      number: prn,
      rangeM,
      phaseCycles,
      dopplerHz,
      strengthDbHz,
      quality: halfCycleOpen ? 6 : 7,
      lossOfLock: Number(lockMs === 0) | (halfCycleOpen ? 2 : 0),
    })),
  );

const subframeMessages = ({ subframes }: Epoch): Uint8Array[] =>
  subframes.map(({ prn, words }) =>
    encode(
      RXM_SFRB,
      { number: prn },
      words.map((word, index) => ({ word: index % 3 === 1 ? word | STRAY_BITS : word })),
    ),
  );

const skyMessage = ({ timeMs, signals }: Epoch): Uint8Array =>
  encode(
    NAV_SVINFO,
    { towMs: timeMs % WEEK_MS, count: signals.length },
    signals.map(({ prn, strengthDbHz, elevationDeg, azimuthDeg }) => ({
      number: prn,
      strengthDbHz,
      elevationDeg,
      azimuthDeg,
      flags: 1,
    })),
  );

/** An LEA-6T on its USB port: raw GPS L1, with no RTK and no chip id. Until it is set up, it sends only NMEA. */
export class SimulatedTimingDevice {
  private readonly antenna: Antenna;
  private readonly framer = new Framer((frame) => this.hear(frame));
  private readonly switchedOn = new Set<number>();

  /** `enuM` is the antenna's true place, from the base. Change it to move the antenna. */
  constructor(
    name: string,
    public enuM: Triple,
    private readonly send: (bytes: Uint8Array) => void,
    traits: Traits = {},
  ) {
    this.antenna = new Antenna(name, () => this.enuM, traits);
  }

  receive(bytes: Uint8Array): void {
    this.framer.push(bytes);
  }

  epoch(timeMs: number): void {
    const epoch = this.antenna.measure(timeMs);
    const [xCm, yCm, zCm] = this.antenna.ecefM.map((metres) => 100 * metres);
    const fix = { ...dateOf(timeMs), fixType: 3, flags: 0b1101, xCm, yCm, zCm, satellites: epoch.signals.length };
    const outputs: [number, () => Uint8Array | Uint8Array[]][] = [
      [RXM_SFRB.type, () => subframeMessages(epoch)],
      [RXM_RAW.type, () => rawMessage(epoch)],
      [NAV_SOL.type, () => encode(NAV_SOL, fix)],
      [NAV_SVINFO.type, () => skyMessage(epoch)],
    ];
    const messages = outputs.flatMap(([type, make]) => (this.switchedOn.has(type) ? make() : []));
    this.send(joinBytes([...messages, noticeSentence()]));
  }

  private hear(frame: Frame): void {
    const { protocol, type } = frame;
    if (protocol !== 'ubx') return;
    if (type === MON_VER.type) this.send(ubxFrame(type, new TextEncoder().encode(VERSION)));
    if (type >> 8 !== CONFIGURATION_CLASS) return;
    if (type === CFG_PRT.type && payloadOf(frame).length === 0)
      this.send(encode(CFG_PRT, { port: USB_PORT, input: UBX_AND_NMEA, output: UBX_AND_NMEA }));
    const known = type === CFG_PRT.type || type === CFG_RATE.type || this.switchOutput(frame);
    this.send(encode(known ? ACK_ACK : ACK_NAK, { messageClass: CONFIGURATION_CLASS, messageId: type & 0xff }));
  }

  private switchOutput(frame: Frame): boolean {
    const { messageClass = 0, messageId = 0, rate = 0 } = decode(CFG_MSG, frame) ?? {};
    const type = (messageClass << 8) | messageId;
    if (rate > 0) this.switchedOn.add(type);
    else this.switchedOn.delete(type);
    return [RXM_RAW, RXM_SFRB, NAV_SOL, NAV_SVINFO].some((message) => message.type === type);
  }
}
