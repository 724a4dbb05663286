/** A value as bytes: the length of its JSON, the JSON, and then its typed arrays, little-endian. */

const ARRAYS = { Uint8Array, Uint32Array, Int32Array, Float32Array, Float64Array };

/** What stands in the JSON for an array, or for a number that JSON cannot hold. */
type Placeholder = { $array?: keyof typeof ARRAYS; $number?: string; bytes: number };

export function encodeValue(value: unknown): Uint8Array<ArrayBuffer> {
  const arrays: Uint8Array[] = [];
  const text = JSON.stringify(value, (_key, part: unknown) => {
    if (typeof part === 'number' && !Number.isFinite(part)) return { $number: String(part) };
    if (Object.is(part, -0)) return { $number: '-0' };
    if (!ArrayBuffer.isView(part)) return part;
    arrays.push(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
    return { $array: (part as Uint8Array)[Symbol.toStringTag], bytes: part.byteLength };
  });
  const parts = [new TextEncoder().encode(text), ...arrays];
  const bytes = new Uint8Array(parts.reduce((total, part) => total + part.length, 4));
  new DataView(bytes.buffer).setUint32(0, parts[0].length, true);
  let at = 4;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export function decodeValue(bytes: Uint8Array): unknown {
  let at = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const value: unknown = JSON.parse(
    new TextDecoder().decode(bytes.subarray(4, at)),
    (_key, part: Placeholder | null) => {
      if (part?.$number !== undefined) return Number(part.$number);
      if (part?.$array === undefined) return part;
      return new ARRAYS[part.$array](bytes.slice(at, (at += part.bytes)).buffer as ArrayBuffer);
    },
  );
  if (at !== bytes.length) throw new Error('its lengths do not add up');
  return value;
}
