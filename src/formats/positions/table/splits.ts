/** Looks at what the unused columns do to the positions: one of them may tell stations or fixed epochs apart. */
import { distance, type Triple } from '../../../core/basics/triple';
import { quoted } from '../../../core/basics/words';
import { MOST_STATIONS } from '../../../core/model/site';
import { median } from '../../../core/statistics/median';
import type { Mapping } from '../mapping';
import type { Layout } from './layout';
import { isMissing, isNumber } from './numbers';
import type { Track } from './rowReader';
import { Rows } from './rows';

/** Noise alone gives 1. Lower would ask about columns that merely follow the quality, higher would miss close points. */
const LEAST_RATIO = 4;
/** Smaller differences than this are not worth a question. */
const LEAST_JUMP_MM = 5;
/** A long file is looked at in runs of neighbouring rows, spread over all of it. */
const RUNS = 100;
const RUN_ROWS = 40;
const MOST_CODES = 8;

/** Counts and measures go with the positions for natural reasons, and name neither a station nor a kind of fix. */
const MEASURE =
  /sat(?!.*stat)|^n?svs?$|^n$|^ns$|dop|(^|[^a-z])age|ratio|count|samples|temp|level|rain|volt|batt|snr|rms|acc|^sd|sig|speed|[([](m|mm|cm|s|h|deg|°c?|%|v)[)\]]/i;
/** These change with a movement, or with the calendar, because they describe it. */
const REMARK = /alarm|alert|warn|event|comment|remark|note|bemerk|weekday|wochentag/i;

interface Seen {
  cells: string[];
  timeMs: number;
  placeMm: Triple;
}

function rowsSeen({ sample }: Layout, { epochs, lineStarts }: Track, runs: number, columns: number[]): Seen[] {
  const fixed = epochs.fixedIndices();
  const stride = Math.max(RUN_ROWS, Math.floor(fixed.length / Math.ceil(runs)));
  const cursor = new Rows(sample.name, sample.bytes, sample.delimiter);
  const seen: Seen[] = [];
  for (let start = 0; start < fixed.length; start += stride) {
    for (const epoch of fixed.subarray(start, start + RUN_ROWS)) {
      cursor.moveTo(lineStarts![epoch]);
      const cells: string[] = [];
      for (const column of columns) cells[column] = cursor.text(column);
      seen.push({ cells, timeMs: epochs.timeOf(epoch), placeMm: epochs.roughPlaceMm(epoch) });
    }
  }
  return seen;
}

interface Split {
  labels: string[];
  /** The label whose positions scatter least, if the column looks like a kind of fix. */
  fixedCode?: string;
  /** A word that changes once may as well mark a real step, which two stations would hide. */
  mayMarkStep?: boolean;
}

function splitBy(column: number, seen: Seen[]): Split | undefined {
  const last = new Map<string, Seen>();
  const within = new Map<string, number[]>();
  const across: number[] = [];
  const distanceMm = (a: Seen, b: Seen): number => distance(a.placeMm, b.placeMm);
  let before: Seen | undefined;
  // Where another station begins, the time stands still or starts again.
  const [direction, steps] = [
    Math.sign(median(seen.slice(1).map((row, i) => row.timeMs - seen[i].timeMs))),
    [] as number[],
  ];
  for (const row of seen) {
    const label = row.cells[column] ?? '';
    if (isMissing(label)) continue;
    if (last.has(label)) within.get(label)!.push(distanceMm(row, last.get(label)!));
    else within.set(label, []);
    if (before && before.cells[column] !== label) {
      across.push(distanceMm(row, before));
      steps.push(row.timeMs - before.timeMs);
    }
    last.set(label, (before = row));
    if (last.size > MOST_STATIONS) return undefined;
  }
  const labels = [...within.keys()];
  const repeats = [...within.values()].flat();
  if (labels.length < 2 || repeats.length < labels.length) return undefined;

  const scatters = [...within]
    .filter(([, moves]) => moves.length >= 8)
    .map(([label, moves]) => ({ label, mm: median(moves) }))
    .sort((a, b) => a.mm - b.mm);
  const quietMm = Math.min(median(repeats), scatters[0]?.mm ?? Infinity);
  const stands = (mm = 0): boolean => mm > Math.max(LEAST_RATIO * quietMm, LEAST_JUMP_MM);
  const isNoisier = stands(scatters.at(-1)?.mm);
  const areNumbers = labels.every(isNumber);
  // Displacements of several points all lie near zero, but their names take turns.
  const takesTurns = across.length > 0.9 * (repeats.length + labels.length - 1) && repeats.length >= 2 * labels.length;
  const repeatsTimes =
    median(across) > 0 && 2 * steps.filter((stepMs) => stepMs * (direction || 1) <= 0).length >= steps.length;
  if (repeatsTimes && !isNoisier) return { labels };
  if (!stands(median(across)) && !(isNoisier && labels.length <= MOST_CODES) && !(takesTurns && !areNumbers))
    return undefined;
  const areCodes =
    labels.length <= MOST_CODES && !takesTurns && (isNoisier || labels.every((label) => /^\d$/.test(label)));
  if (!areCodes)
    return { labels, mayMarkStep: across.length < labels.length && !labels.every((label) => /\d|^.$/.test(label)) };
  return { labels, fixedCode: !isNoisier && labels.includes('4') ? '4' : (scatters[0]?.label ?? labels[0]) };
}

/** The unused columns that could hold labels or codes, and that the user has not been asked about. */
export function suspectsOf({ sample, header, recognition, mapping }: Layout): number[] {
  if (recognition.format !== 'Table') return [];
  return mapping.columns.flatMap((role, c) => {
    const { content = 'text', values = [] } = sample.columns[c] ?? {};
    const isLabel =
      content === 'text' ||
      (content === 'number' && (values.every(Number.isInteger) || new Set(values).size <= MOST_CODES));
    const name = header.names[c]?.text ?? '';
    const isExplained = recognition.timeRoles[c] || (content === 'number' && MEASURE.test(name)) || REMARK.test(name);
    return role === 'ignore' && isLabel && !isExplained && !mapping.checked?.includes(c) ? [c] : [];
  });
}

/** Why to ask and what to propose, if an unused column splits the positions of a station. */
export function splitIn(layout: Layout, tracks: Track[]): { reason: string; guess: Mapping } | undefined {
  const { header, mapping } = layout;
  const suspects = suspectsOf(layout);
  for (const track of suspects.length > 0 ? tracks : []) {
    const seen = rowsSeen(layout, track, RUNS / tracks.length, suspects);
    const splits = suspects.flatMap((column) => {
      const split = splitBy(column, seen);
      return split ? [{ ...split, column }] : [];
    });
    if (splits.length === 0) continue;
    const [{ column, labels, fixedCode, mayMarkStep }] = splits;
    const name = header.names[column]?.text ? quoted(header.names[column].text) : column + 1;
    const examples = labels.slice(0, 3).map(quoted).join(', ') + (labels.length > 3 ? ', …' : '');
    const role = fixedCode ? 'quality' : 'station';
    const displaced = fixedCode ? ['quality', 'nmeaQuality'] : [];
    const isFree =
      !mapping.stations && (fixedCode !== undefined || !(mayMarkStep || mapping.columns.includes('station')));
    const columns = mapping.columns.map((other, c) =>
      c === column ? role : displaced.includes(other) ? 'ignore' : other,
    );
    return {
      reason: `Column ${name} (${examples}) splits the positions. It may ${fixedCode ? 'tell fixed epochs from others' : 'name several stations'}.`,
      guess: {
        ...mapping,
        ...(isFree && { columns }),
        ...(isFree && fixedCode && { fixedCodes: [fixedCode] }),
        checked: [...(mapping.checked ?? []), ...splits.map((split) => split.column)],
      },
    };
  }
  return undefined;
}
