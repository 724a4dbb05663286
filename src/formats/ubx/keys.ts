import { isMessage, payloadOf, ubxFrame, viewOf } from './codec';
import type { Frame } from './framer';
import { CFG_VALSET } from './messages';

/** Configuration keys of generation 9 and later. */
export const KEYS = {
  periodMs: 0x30210001,
  cycles: 0x30210002,
  uartBaud: 0x40520001,
  baseMode: 0x20030001,
  basePositionType: 0x20030002,
  baseAccuracyTenthMm: 0x4003000f,
  surveySeconds: 0x40030010,
  surveyTenthMm: 0x40030011,
};
export const BASE_CM_KEYS = [0x40030003, 0x40030004, 0x40030005];
export const BASE_REST_KEYS = [0x20030006, 0x20030007, 0x20030008];

export const BaseMode = { off: 0, survey: 1, fixed: 2 } as const;

export type Interface = 'uart' | 'usb';

export const PROTOCOL_KEYS = {
  uart: { ubxOut: 0x10740001, rtcmOut: 0x10740004, rtcmIn: 0x10730004 },
  usb: { ubxOut: 0x10780001, rtcmOut: 0x10780004, rtcmIn: 0x10770004 },
};

/** For each output: its class and id, by which older generations know it, and the key of its rate on UART1. */
export const OUTPUTS = {
  'RXM-RAW': [0x0210],
  'RXM-SFRB': [0x0211],
  'NAV-SOL': [0x0106],
  'NAV-SVINFO': [0x0130],
  'RXM-RAWX': [0x0215, 0x209102a5],
  'RXM-SFRBX': [0x0213, 0x20910232],
  'RXM-RTCM': [0x0232, 0x20910269],
  'NAV-PVT': [0x0107, 0x20910007],
  'NAV-SAT': [0x0135, 0x20910016],
  'NAV-HPPOSLLH': [0x0114, 0x20910034],
  'NAV-RELPOSNED': [0x013c, 0x2091008e],
  'NAV-SVIN': [0x013b, 0x20910089],
  'RTCM 1005': [0xf505, 0x209102be],
  'RTCM 1074': [0xf54a, 0x2091035f],
  'RTCM 1084': [0xf554, 0x20910364],
  'RTCM 1094': [0xf55e, 0x20910369],
  'RTCM 1124': [0xf57c, 0x2091036e],
  'RTCM 1077': [0xf54d, 0x209102cd],
  'RTCM 1087': [0xf557, 0x209102d2],
  'RTCM 1097': [0xf561, 0x20910319],
  'RTCM 1127': [0xf57f, 0x209102d7],
  'RTCM 1230': [0xf5e6, 0x20910304],
};
export type OutputName = keyof typeof OUTPUTS;

/** Rate keys run UART1, UART2, USB. */
export const rateKey = (output: OutputName, via: Interface): number => OUTPUTS[output][1] + (via === 'usb' ? 2 : 0);

export type Setting = [key: number, value: number];

const RAM_ONLY = 1;
const KEY_BYTES = 4;

/** Bits 28 to 30 of a key give the size of its value. */
const valueBytes = (key: number): number => [0, 1, 1, 2, 4, 8][(key >>> 28) & 7];

const littleEndian = (value: number, count: number): number[] =>
  Array.from({ length: count }, (_, byte) => (value >> (8 * byte)) & 0xff);

/** CFG-VALSET, into RAM only: the receiver's own settings are back after a power cycle. */
export const encodeSettings = (settings: Setting[]): Uint8Array =>
  ubxFrame(CFG_VALSET.type, [
    ...[0, RAM_ONLY, 0, 0],
    ...settings.flatMap(([key, value]) => [...littleEndian(key, KEY_BYTES), ...littleEndian(value, valueBytes(key))]),
  ]);

/** Values are read as signed. */
export function settingsOf(frame: Frame): Setting[] | undefined {
  if (!isMessage(CFG_VALSET, frame)) return undefined;
  const view = viewOf(payloadOf(frame));
  const settings: Setting[] = [];
  for (let at = CFG_VALSET.size; at < view.byteLength;) {
    const key = view.getUint32(at, true);
    const size = valueBytes(key);
    at += KEY_BYTES;
    settings.push([
      key,
      size === 1 ? view.getInt8(at) : size === 2 ? view.getInt16(at, true) : view.getInt32(at, true),
    ]);
    at += size;
  }
  return settings;
}
