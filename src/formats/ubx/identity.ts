import { isMessage, payloadOf } from './codec';
import type { Frame } from './framer';
import { MON_VER, SEC_UNIQID } from './messages';

export interface Model {
  /** Such as `ZED-F9P`, or `u-blox 6` where the receiver does not give its module. */
  name: string;
  firmware: string;
  /** 9 stands for every generation that is configured by keys. Undefined where it cannot be told. */
  generation: number | undefined;
}

const SOFTWARE_BYTES = 30;
const EXTENSION_BYTES = 30;
const GENERATIONS: Partial<Record<string, number>> = {
  '00040005': 5,
  '00040007': 6,
  '00070000': 7,
  '00080000': 8,
  '00190000': 9,
};
/** Protocol 23.01 is the last one of generation 8, which does not take keys. */
const FIRST_KEYED_PROTOCOL = 24;

const textOf = (bytes: Uint8Array): string =>
  String.fromCharCode(...bytes)
    .split('\0')[0]
    .trim();

/** From MON-VER. */
export function modelOf(frame: Frame): Model | undefined {
  if (!isMessage(MON_VER, frame)) return undefined;
  const payload = payloadOf(frame);
  const extensions: string[] = [];
  for (let at = MON_VER.size; at < payload.length; at += EXTENSION_BYTES) {
    extensions.push(textOf(payload.subarray(at, at + EXTENSION_BYTES)));
  }
  const stated = (key: string): string | undefined =>
    extensions.find((text) => text.startsWith(key))?.slice(key.length + 1);
  const protocol = Number(stated('PROTVER'));
  const generation =
    GENERATIONS[textOf(payload.subarray(SOFTWARE_BYTES, MON_VER.size))] ??
    (protocol >= FIRST_KEYED_PROTOCOL ? 9 : protocol >= 15 ? 8 : undefined);
  return {
    name: stated('MOD') ?? `u-blox ${generation ?? 'receiver'}`,
    firmware: stated('FWVER') ?? textOf(payload.subarray(0, SOFTWARE_BYTES)),
    generation,
  };
}

/** From SEC-UNIQID, in hexadecimal. An id of one repeated byte is a blank, and tells no two receivers apart. */
export function chipIdOf(frame: Frame): string | undefined {
  if (!isMessage(SEC_UNIQID, frame)) return undefined;
  const id = [...payloadOf(frame).subarray(SEC_UNIQID.size)];
  return new Set(id).size > 1 ? id.map((byte) => byte.toString(16).padStart(2, '0')).join('') : undefined;
}
