import { decode, encode, ubxFrame, type Values } from '../formats/ubx/codec';
import { joinBytes, type Frame } from '../formats/ubx/framer';
import { chipIdOf, modelOf, type Model } from '../formats/ubx/identity';
import { KEYS, PROTOCOL_KEYS, encodeSettings, type Interface } from '../formats/ubx/keys';
import { CFG_PRT, MON_VER, SEC_UNIQID } from '../formats/ubx/messages';
import type { Channel } from './channel';
import type { Port } from './link';

export const UBLOX_VENDOR = 0x1546;

/** The factory settings first, then the rates that this module sets. */
const BAUD_RATES = [38_400, 9600, 115_200, 230_400, 460_800, 57_600, 19_200, 921_600, 4800];
const UBX_AND_RTCM = 0b10_0001;
const UBX_AND_NMEA = 0b11;
/** As CFG-PRT numbers the ports and the character frame. */
const [UART_PORT, USB_PORT, EIGHT_N_ONE] = [1, 3, 0x8d0];

export interface Identity {
  model: Model | undefined;
  chipId: string | undefined;
  /** The chip id, or else what all receivers of this kind have in common. */
  key: string;
}

export const IDENTITY_POLLS = [ubxFrame(MON_VER.type), ubxFrame(SEC_UNIQID.type)];

/** The receiver's own USB port has one of these product ids. Anything else is a bridge to its UART. */
export function interfaceOf(port: Port): Interface {
  const { usbVendorId, usbProductId = 0 } = port.getInfo();
  return usbVendorId === UBLOX_VENDOR && usbProductId >> 4 === 0x1a ? 'usb' : 'uart';
}

export function usbKindOf(port: Port): string {
  const { usbVendorId, usbProductId } = port.getInfo();
  return `${usbVendorId ?? 0}:${usbProductId ?? 0}`;
}

/** The receiver's own USB port ignores the baud rate. */
export const baudRatesFor = (port: Port, likeliest?: number): number[] =>
  interfaceOf(port) === 'usb' ? BAUD_RATES.slice(0, 1) : [...new Set([likeliest ?? BAUD_RATES[0], ...BAUD_RATES])];

export const hasChipId = (model: Model | undefined): boolean => model !== undefined && (model.generation ?? 8) >= 8;

/** A port whose UBX output is off obeys commands and answers none. These switch it on: by key, and for older models. */
function wakingCommands(via: Interface, baud: number): Uint8Array[] {
  const line = via === 'usb' ? { port: USB_PORT } : { port: UART_PORT, mode: EIGHT_N_ONE, baud };
  return [
    encodeSettings([[PROTOCOL_KEYS[via].ubxOut, 1]]),
    encode(CFG_PRT, { ...line, input: UBX_AND_NMEA, output: UBX_AND_NMEA }),
  ];
}

/** Undefined if nothing intelligible comes from the port at this baud rate. `insist` also wakes a port that is mute. */
export async function identify(channel: Channel, port: Port, insist: boolean): Promise<Identity | undefined> {
  const [askModel, askChipId] = IDENTITY_POLLS;
  let model = await channel.ask(askModel, modelOf);
  if (!channel.heard && !insist) return undefined;
  for (const wake of wakingCommands(interfaceOf(port), channel.baud))
    model ??= await channel.ask(joinBytes([wake, askModel]), modelOf);
  if (!channel.heard) return undefined;
  // A port that has just been configured may drop what came with the command.
  model ??= await channel.ask(askModel, modelOf);
  const chipId = hasChipId(model)
    ? ((await channel.ask(askChipId, chipIdOf)) ?? (await channel.ask(askChipId, chipIdOf)))
    : undefined;
  return { model, chipId, key: chipId ?? `${usbKindOf(port)} ${model?.name ?? 'unknown'}` };
}

/** Whether the frame shows another receiver than `identity`, or tells more about it than was known. */
export function contradicts(frame: Frame, identity: Identity | undefined): boolean {
  const chipId = hasChipId(identity?.model) ? chipIdOf(frame) : undefined;
  const model = modelOf(frame);
  return Boolean((chipId && chipId !== identity?.chipId) || (model && model.name !== identity?.model?.name));
}

async function portSettings(channel: Channel): Promise<Values<keyof typeof CFG_PRT.fields> | undefined> {
  let settings: Awaited<ReturnType<typeof portSettings>>;
  await channel.command(ubxFrame(CFG_PRT.type), (frame) => (settings ??= decode(CFG_PRT, frame)));
  return settings;
}

/**
 * Lets UBX and RTCM through the port in use, and makes a UART fast enough for raw data. Gives the baud rate that the
 * receiver should have now. Its acknowledgement may be sent at either rate, so only a reopened port can tell.
 */
export async function preparePort(channel: Channel, via: Interface, generation: number): Promise<number> {
  const baud = via === 'usb' ? channel.baud : Math.max(channel.baud, generation >= 9 ? 230_400 : 115_200);
  if (generation >= 9) {
    for (const key of Object.values(PROTOCOL_KEYS[via])) await channel.command(encodeSettings([[key, 1]]));
    if (baud === channel.baud) return baud;
    return (await channel.command(encodeSettings([[KEYS.uartBaud, baud]]))) === 'refused' ? channel.baud : baud;
  }
  const settings = await portSettings(channel);
  if (!settings) return channel.baud;
  // A receiver without RTK may refuse the RTCM bit, and with it the whole message.
  for (const protocols of generation >= 8 ? [UBX_AND_RTCM, 1] : [1]) {
    const wanted = {
      input: settings.input | protocols,
      output: settings.output | protocols,
      ...(via === 'uart' && { baud }),
    };
    if ((await channel.command(encode(CFG_PRT, { ...settings, ...wanted }))) !== 'refused') return baud;
  }
  return channel.baud;
}
