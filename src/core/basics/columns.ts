type Column = Float64Array | Float32Array | Uint32Array | Int32Array | Uint16Array | Uint8Array;

/** A copy of another length: cut short, or filled up with zeros. */
export function resized<T extends Column>(column: T, length: number): T {
  const next = new (column.constructor as new (length: number) => T)(length);
  next.set(column.subarray(0, length));
  return next;
}

interface ColumnKind<T> {
  new (buffer: ArrayBuffer, offset: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

/** A column in the memory of one that is `spent`, with whatever that held. A new one leaves room to grow. */
export function reused<T extends Column>(Kind: ColumnKind<T>, length: number, spent?: Column): T {
  const bytes = length * Kind.BYTES_PER_ELEMENT;
  const fits = spent && spent.buffer.byteLength >= bytes;
  return new Kind(fits ? (spent.buffer as ArrayBuffer) : new ArrayBuffer(spent ? 2 * bytes : bytes), 0, length);
}
