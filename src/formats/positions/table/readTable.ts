import { InputError } from '../../../core/basics/errors';
import { triple } from '../../../core/basics/triple';
import { quoted } from '../../../core/basics/words';
import { placeOf } from '../../../core/model/frame';
import type { Positions } from '../../../core/model/positions';
import type { MappingLookup, Question } from '../mapping';
import type { Outcome, Part } from '../outcome';
import { assumptionsOf } from './assumptions';
import { faultsIn } from './faults';
import { layoutOf, type Known, type Layout } from './layout';
import { questionOf } from './question';
import { readRows } from './readRows';
import type { Track } from './rowReader';
import type { Sample } from './sample';
import { splitIn, suspectsOf } from './splits';

const PPP =
  'This is a PPP solution. It has no base, so it also shows what the whole region does, and it takes time to settle.';

/** Offsets become places on earth, so that files which count from different references agree. */
function anchor(positions: Positions, { place, shiftMm }: NonNullable<Known['origin']>): void {
  const { coordinates } = positions;
  for (let i = 0; i < positions.timeMs.length; i++) {
    const enuMm = triple((c) => coordinates[c][i] * 1000 - shiftMm[c]);
    placeOf({ kind: 'earth', origin: place }, enuMm).forEach((value, c) => (coordinates[c][i] = value));
  }
  positions.kind = 'geographic';
}

function outcomeOf(layout: Layout, { tracks, warnings }: { tracks: Track[]; warnings: string[] }): Outcome {
  const { known } = layout;
  const { format } = layout.recognition;
  const assumptions = assumptionsOf(layout);
  const filled = tracks.filter(({ epochs }) => epochs.count > 0);
  const empty = tracks.filter(({ epochs }) => epochs.count === 0).map(({ station }) => quoted(station));
  const parts = (filled.length > 0 ? filled : tracks).map(({ station, epochs, reader }, index): Part => {
    // CSRS-PPP may list each epoch twice, and the backward pass that comes second is the better one.
    const part = epochs.finish(reader.writings, format === 'CSRS-PPP');
    if (known?.origin) anchor(part.positions, known.origin);
    if (known?.entry.ppp || format === 'CSRS-PPP' || reader.sawPpp) part.positions.ppp = true;
    const ofFile = [
      ...warnings,
      ...(known?.warnings ?? []),
      ...(empty.length > 0 ? [`It holds no position of ${empty.join(', ')}.`] : []),
    ];
    return {
      positions: part.positions,
      station: station || known?.station,
      assumptions: [...(part.positions.ppp ? [PPP] : []), ...assumptions, ...part.assumptions],
      warnings: [...(index === 0 ? ofFile : []), ...part.warnings],
    };
  });
  if (tracks.length > 1) return { kind: 'stations', format, parts };
  return { kind: 'positions', format, ...parts[0], namesItself: known !== undefined };
}

export const readKnown = (layout: Layout): Outcome => outcomeOf(layout, readRows(layout));

/** So that one dialog asks it all, the rows are tried with the guess. */
function withSplit(question: Question, layout: Layout): Question {
  const { mapping, recognition } = layout;
  // Codes that we do not know are judged by what they do to the positions, like an unused column.
  const columns = mapping.columns.map((role) => (recognition.hasUnclearCodes && role === 'quality' ? 'ignore' : role));
  const trial = {
    ...layout,
    mapping: { ...mapping, columns: mapping.columns === recognition.columns ? columns : mapping.columns },
  };
  if (faultsIn(trial.mapping).length > 0 || suspectsOf(trial).length === 0) return question;
  try {
    const split = splitIn(trial, readRows(trial).tracks);
    if (!split) return question;
    const open = [...new Set([...question.open, 'columns' as const])];
    const hasQuality = split.guess.columns.includes('quality');
    const kept = split.guess.columns.map((role, c) => (role === 'ignore' && !hasQuality ? mapping.columns[c] : role));
    return {
      ...question,
      reasons: [...question.reasons, split.reason],
      open,
      guess: { ...split.guess, columns: kept },
    };
  } catch (error) {
    if (error instanceof InputError) return question;
    throw error;
  }
}

/** Reads any text with one epoch to a row: RTKLIB's, Wa1's, CSRS-PPP's or somebody's own. */
export function readTable(sample: Sample, mappingFor: MappingLookup, prefersOffsets = false): Outcome {
  const { layout, shape, remember, reasons } = layoutOf(sample, mappingFor, prefersOffsets);
  if (reasons.length > 0)
    return { kind: 'question', question: withSplit(questionOf(layout, shape, remember, reasons), layout) };
  const read = readRows(layout);
  const split = splitIn(layout, read.tracks);
  if (!split) return outcomeOf(layout, read);
  const proposed: Layout = { ...layout, mapping: split.guess, chosen: ['columns'] };
  return { kind: 'question', question: questionOf(proposed, shape, remember, [split.reason]) };
}
