import { CR, LF, SPACE, decode } from './text';

const [DOLLAR, STAR, TILDE] = new TextEncoder().encode('$*~');

/** NMEA allows 82 characters, and precise receivers go a little beyond. */
const MOST_SENTENCE_BYTES = 300;
const WANTED = /^[A-OQ-Z][A-Z](GGA|RMC|ZDA)/;

export interface Sentence {
  line: number;
  /** The address, such as `GPGGA`, and then the data. */
  fields: string[];
  /** `cut` is a damaged sentence at the very end. */
  state: 'sound' | 'damaged' | 'cut';
}

export const looksLikeNmea = (head: string): boolean => /\$(G[A-Z]|BD|IN)[A-Z]{3},[\w.-]*,/.test(head);

/** The GGA, RMC and ZDA sentences, wherever they stand among other text or binary messages. */
export function* sentencesIn(text: Uint8Array): Generator<Sentence> {
  let line = 1;
  let hasChecksums = false;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === LF || (text[at] === CR && text[at + 1] !== LF && text[at + 1] !== CR)) line++;
    if (text[at] !== DOLLAR) continue;
    const start = at + 1;
    const limit = Math.min(text.length, start + MOST_SENTENCE_BYTES);
    let end = start;
    let checksum = 0;
    while (end < limit && text[end] >= SPACE && text[end] <= TILDE && text[end] !== STAR && text[end] !== DOLLAR)
      checksum ^= text[end++];
    at = end - 1;
    const address = String.fromCharCode(
      text[start],
      text[start + 1],
      text[start + 2],
      text[start + 3],
      text[start + 4],
    );
    if (!WANTED.test(address)) continue;
    const fields = decode(text.subarray(start, end)).trim().split(',');
    const hasChecksum = text[end] === STAR;
    const isSound: boolean = hasChecksum
      ? end + 3 <= text.length && parseInt(String.fromCharCode(text[end + 1], text[end + 2]), 16) === checksum
      : !hasChecksums && (end < text.length ? text[end] === CR || text[end] === LF : fields.length >= 15);
    hasChecksums ||= hasChecksum && isSound;
    const isCut = end + (hasChecksum ? 2 : 0) >= text.length;
    yield { line, fields, state: isSound ? 'sound' : isCut ? 'cut' : 'damaged' };
  }
}
