import { InputError } from '../../core/basics/errors';
import { isAntex } from '../antex/readAntex';
import { isInfluenceFile, looksLikeInfluences, readInfluenceTable, type InfluenceTable } from '../influences/read';
import type { Mapping, MappingLookup } from '../positions/mapping';
import { readNmea } from '../positions/nmea';
import { looksLikeNmea } from '../positions/nmeaSentences';
import type { Outcome } from '../positions/outcome';
import { headerOf } from '../positions/table/header';
import { namesCoordinates } from '../positions/table/names';
import { knownLayoutOf } from '../positions/table/knownLayout';
import { readKnown, readTable } from '../positions/table/readTable';
import { recognise } from '../positions/table/recognise';
import { sampleOf, type Sample } from '../positions/table/sample';
import { looksBinary, narrowText } from '../positions/text';
import { sniffRinex } from '../rinex/sniff';
import { holdsUbx } from './holdsUbx';
import { adviceFor, claimsPositions, isReport, litterOf, otherFileOf, strayOf } from './strays';
import type { Entry } from './unpack';
import { textOfWorkbook } from './workbook';
import { isZip } from './zip';

export type Reading =
  | Outcome
  | ({ kind: 'influences' } & InfluenceTable)
  | { kind: 'raw'; holds: 'observations' | 'navigation' | 'antennas' }
  | { kind: 'ubx' }
  | { kind: 'site' }
  | { kind: 'stray'; what: string };

const SITE_FILE = /(^|[./])site( ?\(\d+\)|-\d+| - (copy|kopie)| copy)*\.json(\.gz)?$/i;
const HEAD_BYTES = 16_384;

const headOf = (text: Uint8Array): string => new TextDecoder('windows-1252').decode(text.subarray(0, HEAD_BYTES));

/** A file with any other ending is taken for positions only if its table looks the part. */
function looksLikePositions(sample: Sample): boolean {
  const header = headerOf(sample);
  const { format, columns, doubts } = recognise(sample, header);
  if (format !== 'Table') return true;
  if (isReport(sample.name)) return doubts.length === 0;
  const prose = sample.preamble.filter(({ isComment }) => !isComment);
  return (
    namesCoordinates(header.names) ||
    doubts.length === 0 ||
    (columns.includes('up') && prose.length <= 2 * sample.rows.length)
  );
}

function namesPositions(sample: Sample): boolean {
  const header = headerOf(sample);
  return namesCoordinates(header.names) || recognise(sample, header).isNamed;
}

/** The answer to a question may be that the table holds influences. */
function readAsked(sample: Sample, mappingFor: MappingLookup, plainly: boolean): Reading {
  const answers: (Mapping | undefined)[] = [];
  const outcome = readTable(
    sample,
    (shape) => {
      answers.unshift(mappingFor(shape));
      return answers[0]?.influences ? undefined : answers[0];
    },
    plainly,
  );
  if (outcome.kind !== 'question' || !answers[0]?.influences) return outcome;
  return { kind: 'influences', ...readInfluenceTable(sample.name, sample.bytes, answers[0]) };
}

/**
 * Finds out what a file is and reads it if it holds positions. `mappingFor` gives the answers to earlier questions.
 * With `plainly`, a table is read by its own names and offsets, whatever is known about its layout.
 */
export async function readEntry({ name, bytes }: Entry, mappingFor: MappingLookup, plainly = false): Promise<Reading> {
  const stray = (what: string): Reading => ({ kind: 'stray', what });
  const unreadable = (cause: string, what: string): Reading => {
    if (claimsPositions(name)) throw new InputError(name, cause);
    return stray(otherFileOf(name, headOf(bytes)) ?? what);
  };

  const litter = litterOf(name);
  if (litter) return stray(litter);
  if (SITE_FILE.test(name)) return { kind: 'site' };
  const holds = isAntex(bytes) ? 'antennas' : sniffRinex(bytes)?.holds;
  if (holds && holds !== 'other') return { kind: 'raw', holds };
  let text = narrowText(bytes);
  const known = strayOf(name, headOf(text).replace(/^ï»¿/, ''));
  if (known) return stray(known);
  const advice = adviceFor(name);
  if (advice) throw new InputError(name, advice);
  if (isZip(bytes)) text = await textOfWorkbook(name, bytes);
  else if (holdsUbx(bytes)) return { kind: 'ubx' };

  const head = headOf(text);
  if (looksLikeNmea(head)) return readNmea(name, text, mappingFor);
  if (looksBinary(text))
    return unreadable(
      'it holds binary data, and neither text nor u-blox messages.',
      'A binary file of an unknown kind.',
    );
  if (text.length <= HEAD_BYTES && /^(ï»¿)?\s*$/.test(head)) return unreadable('the file is empty.', 'An empty file.');
  if (isInfluenceFile(name)) return { kind: 'influences', ...readInfluenceTable(name, text) };
  const layout = plainly ? undefined : knownLayoutOf(name, text);
  if (layout) return readKnown(layout);
  const sample = sampleOf(name, text);
  if (!(sample && namesPositions(sample)) && looksLikeInfluences(name, text))
    return { kind: 'influences', ...readInfluenceTable(name, text) };
  if (sample && (claimsPositions(name) || looksLikePositions(sample))) return readAsked(sample, mappingFor, plainly);
  return unreadable(
    'it has no rows with a time and three coordinates. If it holds temperatures, levels or the like, end its name in .influences.csv.',
    'Text without a table of positions.',
  );
}
