import { UBX_CHECK_BYTES, UBX_HEADER_BYTES, UBX_SYNC, ubxChecksum } from './frame';
import type { Frame } from './framer';

/** u-blox's names: unsigned, signed or real, and the number of bytes. */
const NUMBER_TYPES = {
  U1: 'Uint8',
  I1: 'Int8',
  U2: 'Uint16',
  I2: 'Int16',
  U4: 'Uint32',
  I4: 'Int32',
  R4: 'Float32',
  R8: 'Float64',
} as const;

export interface Layout<Name extends string> {
  size: number;
  /** Each field's type and byte offset. */
  fields: Record<Name, readonly [keyof typeof NUMBER_TYPES, number]>;
}

export interface Message<Name extends string, BlockName extends string = never> extends Layout<Name> {
  /** Class in the high byte, id in the low one. */
  type: number;
  /** Repeated to the end of the payload. */
  block?: Layout<BlockName>;
}

export type Values<Name extends string> = Record<Name, number>;

/** Without a payload, this is the poll for the message. */
export function ubxFrame(type: number, payload: ArrayLike<number> = []): Uint8Array {
  const frame = new Uint8Array(UBX_HEADER_BYTES + payload.length + UBX_CHECK_BYTES);
  frame.set([...UBX_SYNC, type >> 8, type, payload.length, payload.length >> 8]);
  frame.set(payload, UBX_HEADER_BYTES);
  const checksum = ubxChecksum(frame);
  frame.set([checksum, checksum >> 8], frame.length - UBX_CHECK_BYTES);
  return frame;
}

export const payloadOf = ({ bytes }: Frame): Uint8Array => bytes.subarray(UBX_HEADER_BYTES, -UBX_CHECK_BYTES);

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const isMessage = (message: Pick<Message<string>, 'type' | 'size'>, frame: Frame): boolean =>
  frame.type === message.type &&
  frame.protocol === 'ubx' &&
  frame.bytes.length >= UBX_HEADER_BYTES + message.size + UBX_CHECK_BYTES;

const GETTERS = Object.fromEntries(
  Object.entries(NUMBER_TYPES).map(([type, name]) => [type, DataView.prototype[`get${name}`]]),
);

function read<Name extends string>({ fields }: Layout<Name>, view: DataView, at: number): Values<Name> {
  const values = {} as Values<Name>;
  for (const name in fields) values[name] = GETTERS[fields[name][0]].call(view, at + fields[name][1], true);
  return values;
}

function write<Name extends string>(
  layout: Layout<Name>,
  view: DataView,
  at: number,
  values: Partial<Values<Name>>,
): void {
  for (const name in values) {
    const [type, offset] = layout.fields[name];
    view[`set${NUMBER_TYPES[type]}`](at + offset, values[name] ?? 0, true);
  }
}

/** Undefined for a frame of another message, and for one too short to be this one, such as its poll. */
export function decode<Name extends string, BlockName extends string>(
  message: Message<Name, BlockName>,
  frame: Frame,
): Values<Name> | undefined {
  return isMessage(message, frame) ? read(message, viewOf(frame.bytes), UBX_HEADER_BYTES) : undefined;
}

/** The blocks that the frame really holds, whatever its count field says. */
export function decodeBlocks<Name extends string, BlockName extends string>(
  message: Message<Name, BlockName>,
  frame: Frame,
): Values<BlockName>[] {
  const { block, size } = message;
  if (!block || !isMessage(message, frame)) return [];
  const view = viewOf(payloadOf(frame));
  const blocks: Values<BlockName>[] = [];
  for (let at = size; at + block.size <= view.byteLength; at += block.size) blocks.push(read(block, view, at));
  return blocks;
}

/** Fields that are left out are zero. */
export function encode<Name extends string, BlockName extends string>(
  message: Message<Name, BlockName>,
  values: Partial<Values<NoInfer<Name>>>,
  blocks: Partial<Values<NoInfer<BlockName>>>[] = [],
): Uint8Array {
  const { block, size } = message;
  const payload = new Uint8Array(size + blocks.length * (block?.size ?? 0));
  const view = viewOf(payload);
  write(message, view, 0, values);
  if (block) blocks.forEach((each, index) => write(block, view, size + index * block.size, each));
  return ubxFrame(message.type, payload);
}

/** UBX gives a precise length as centimetres and a rest in 0.1 mm, both signed. */
export const joinMetres = (centimetres: number, rest: number): number => (centimetres * 100 + rest) / 10_000;

export function splitMetres(metres: number): [centimetres: number, rest: number] {
  const units = Math.round(metres * 10_000);
  return [Math.trunc(units / 100), units % 100];
}
