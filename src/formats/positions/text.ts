const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
const END_OF_FILE_MARK = 26;

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });
const windows1252 = new TextDecoder('windows-1252');

/** A piece of text in UTF-8 or, failing that, in Windows-1252. */
export function decode(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return windows1252.decode(bytes);
  }
}

/** As UTF-8. For a cell in ASCII, a loop is several times quicker than the browser's encoder. */
export function encode(text: string): Uint8Array {
  if (/[^\0-\x7f]/.test(text)) return new TextEncoder().encode(text);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 400);
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (Math.min(...zeros) > 0 || Math.max(...zeros) <= 0.4 * length) return undefined;
  return zeros[1] > 0 ? 'utf-16le' : 'utf-16be';
}

/** The same text with ASCII as single bytes, and without the padding that a power cut leaves at the end. */
export function narrowText(bytes: Uint8Array): Uint8Array {
  const wide = utf16Of(bytes);
  // A last odd byte is half a character.
  const even = bytes.subarray(0, bytes.length & ~1);
  const text = wide ? new TextEncoder().encode(new TextDecoder(wide).decode(even)) : bytes;
  let end = text.length;
  while (end > 0 && (text[end - 1] === 0 || text[end - 1] === END_OF_FILE_MARK)) end--;
  // One class of array, and never a Node Buffer, keeps the readers' loops monomorphic.
  return new Uint8Array(text.buffer, text.byteOffset, end);
}

/** Fortran programs pad their headers with NULs, so those alone do not make lines of text binary. */
export function looksBinary(text: Uint8Array): boolean {
  const head = text.subarray(0, 4000);
  let [nuls, controls] = [0, 0];
  for (let i = 0; i < head.length; i++) {
    if (head[i] === 0) nuls++;
    else if (head[i] < TAB || (head[i] > CR && head[i] < SPACE)) controls++;
  }
  const hasLines = head.includes(LF) || head.includes(CR);
  return hasLines ? controls > 0.02 * (head.length - nuls) : controls + nuls > 0.02 * head.length;
}

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    strictUtf8.decode(bytes);
    return true;
  } catch {
    return false;
  }
}
