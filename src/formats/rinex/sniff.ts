import { Lines } from './lines';

export interface RinexKind {
  /** `other` is RINEX that the solver has no use for, such as weather or clock data. */
  holds: 'observations' | 'navigation' | 'other';
  version: number;
  /** Hatanaka's compression. */
  compact: boolean;
  /** The letter of the one system that it holds, or M. */
  system: string;
}

/** Version 2 has a type of file for each system's orbits. */
const NAVIGATION_TYPES: Partial<Record<string, string>> = { N: 'G', G: 'R', H: 'S', L: 'E', E: 'E', J: 'J', C: 'C' };
const OPENING_BYTES = 1024;

/** Reads the line that opens a RINEX header. */
export function kindOfLine(text: string, compact: boolean): RinexKind | undefined {
  const version = Number.parseFloat(text.slice(0, 20));
  if (!text.includes('RINEX VERSION / TYPE') || !(version > 0)) return undefined;
  const [type, letter] = [text[20]?.toUpperCase() ?? '', text[40]?.trim().toUpperCase() ?? ''];
  if (type === 'O') return { holds: 'observations', version, compact, system: letter || 'G' };
  const system = NAVIGATION_TYPES[type];
  if (!system || (type === 'C' && !/NAV/i.test(text))) return { holds: 'other', version, compact, system: letter };
  return { holds: 'navigation', version, compact, system: (type === 'N' && letter) || system };
}

/** What kind of RINEX a file is, from its first kilobyte. Undefined if it is none. */
export function sniffRinex(bytes: Uint8Array): RinexKind | undefined {
  const lines = new Lines(bytes.subarray(0, OPENING_BYTES));
  let compact = false;
  while (lines.next()) {
    const text = lines.text();
    const kind = kindOfLine(text, compact);
    if (kind) return kind;
    if (text.includes('CRINEX')) compact = true;
    else if (!lines.isBlank() && !text.includes('COMMENT')) break;
  }
  return undefined;
}
