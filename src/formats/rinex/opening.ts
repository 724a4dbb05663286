import { InputError } from '../../core/basics/errors';
import { formatBytes } from '../../core/basics/words';
import { MOST_FILE_BYTES } from '../limits';
import { sniffRinex, type RinexKind } from './sniff';

export const NO_END_OF_HEADER =
  'the header has no END OF HEADER line, so the file is cut or damaged. Fetch or convert it again.';

/** Refuses a file that is not RINEX of the wanted kind and of a version that we read. */
export function expectRinex(name: string, bytes: Uint8Array, holds: RinexKind['holds']): RinexKind {
  if (bytes.length > MOST_FILE_BYTES) {
    throw new InputError(name, `it is larger than ${formatBytes(MOST_FILE_BYTES)}. Split it into shorter periods.`);
  }
  const kind = sniffRinex(bytes);
  if (kind?.holds !== holds) {
    const cause = kind ? 'its header names another type of RINEX file' : 'it does not open with RINEX VERSION / TYPE';
    throw new InputError(name, `${cause}. Add a RINEX file of ${holds === 'navigation' ? 'orbits' : holds}.`, 'line 1');
  }
  if (kind.version < 2 || kind.version >= 5) {
    throw new InputError(name, `RINEX ${kind.version} is not read. Convert it to version 2, 3 or 4.`, 'line 1');
  }
  return kind;
}
