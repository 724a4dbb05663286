/** What speaks against joining a file's epochs to a station: a doubt to ask about, a refusal, or a warning. */
import { InputError } from '../core/basics/errors';
import { fitsFrame } from '../core/model/frame';
import type { Positions } from '../core/model/positions';
import type { Baseline } from '../core/model/site';
import { DAY_MS, formatDate, spanOf, type Period } from '../core/basics/time';
import { distance } from '../core/basics/triple';
import { MOST_GAP_DAYS, MOST_GAP_YEARS, MOST_SPAN_DAYS, MOST_SPAN_YEARS } from '../formats/limits';
import type { FileNaming } from './fileEnds';
import { centreIn } from './importWriter';
import type { ImportRecord } from './schema';

/** How far a file may lie from its station's nearest import in time, before it is questioned. */
const NEAR_M = { fixed: 2, unfixed: 100 };

export interface PositionFile extends FileNaming {
  name: string;
  /** The stations that the other files of its batch end at. */
  rovers?: string[];
  positions: Positions;
  format: string;
  assumptions: string[];
  warnings: string[];
  /** It is read again whenever it has grown, and stays one import. */
  growing?: boolean;
}

export interface Doubt {
  station: string;
  cause: string;
  /** False where the coordinates are of another kind. */
  canJoin: boolean;
  suggestedName: string;
}

export const periodOf = ({ timeMs }: Positions): Period => ({
  startMs: timeMs[0],
  endMs: timeMs[timeMs.length - 1] + 1,
});

/** Why the epochs do not seem to be of this baseline, if they do not. */
export function doubtAbout(
  baseline: Baseline,
  imports: ImportRecord[],
  positions: Positions,
): Pick<Doubt, 'cause' | 'canJoin'> | undefined {
  if (!fitsFrame(baseline.frame, positions.kind)) {
    const kinds = ['geographic or ECEF', 'east, north and up'];
    const [stored, offered] = baseline.frame.kind === 'earth' ? kinds : kinds.toReversed();
    return { cause: `Its coordinates are ${offered}, but the station’s are ${stored}.`, canJoin: false };
  }
  const { startMs } = periodOf(positions);
  let nearest: ImportRecord | undefined;
  for (const record of imports) {
    const isNearer = !nearest || Math.abs(record.startMs - startMs) < Math.abs(nearest.startMs - startMs);
    if (record.baselineId === baseline.id && isNearer) nearest = record;
  }
  if (!nearest) return undefined;
  const centreMm = centreIn(baseline, positions);
  const distanceM = distance(centreMm, nearest.centreMm) / 1000;
  const limitM = nearest.fixed > 0 && positions.fixed.includes(1) ? NEAR_M.fixed : NEAR_M.unfixed;
  return distanceM > limitM
    ? { cause: `It lies ${distanceM.toFixed(1)} m from the station’s other data.`, canJoin: true }
    : undefined;
}

export function checkSpan({ name, positions }: PositionFile, imports: ImportRecord[]): void {
  const own = periodOf(positions);
  const { startMs, endMs } = spanOf([own, ...imports]) as Period;
  const isApart = (other: Period): boolean =>
    Math.max(other.startMs - own.endMs, own.startMs - other.endMs) > MOST_GAP_DAYS * DAY_MS;
  const isLong = endMs - startMs > MOST_SPAN_DAYS * DAY_MS;
  if (!isLong && !(imports.length > 0 && imports.every(isApart))) return;
  const limit = isLong ? `spans at most ${MOST_SPAN_YEARS}` : `pauses for at most ${MOST_GAP_YEARS}`;
  const cause = `it begins on ${formatDate(own.startMs)}, so the site would run from ${formatDate(startMs)} to ${formatDate(endMs)}. A site ${limit} years: check the file’s dates, or add it to a new site.`;
  throw new InputError(name, cause);
}

const isPpp = ({ format }: { format: string }): boolean => format.includes('PPP');

export function warningsFor(file: PositionFile, conflicts: number, others: ImportRecord[]): string[] {
  const { warnings, positions } = file;
  // Only the first file of the other kind is warned of.
  const mixes = others.length > 0 && others.every((other) => isPpp(other) !== isPpp(file));
  return [
    ...warnings,
    ...(mixes ? ['The station now has both PPP and other solutions. An offset between the two shows as a step.'] : []),
    ...(positions.fixed.includes(1)
      ? []
      : ['No epoch is fixed. They may be wrong by decimetres, and are used only while the station has no fixed ones.']),
    ...(conflicts > 0
      ? [`${conflicts} epochs differ from those already stored for the same times, which are kept.`]
      : []),
  ];
}
