/** Finds a file among the known layouts, and turns the entry into what the reader of rows needs. */
import { InputError } from '../../../core/basics/errors';
import { triple, type Triple } from '../../../core/basics/triple';
import type { Mapping, Role } from '../mapping';
import { decode } from '../text';
import { compareCoordinates } from './agreement';
import { KNOWN_LAYOUTS, type KnownLayout, type Place } from './known';
import type { Known, Layout } from './layout';
import { sampleOf } from './sample';
import { contradictionIn } from './witnesses';

const TOP_BYTES = 32_768;
const MOST_TOP_LINES = 300;
/** Above rows that are known by their own look there is at most a header and a few remarks. */
const MOST_LINES_ABOVE_ROWS = 5;

export const plainLine = (line: string): string => line.replace(/[\s,;"\0]+/g, ' ').trim();

function originIn(top: string, { origin }: KnownLayout): Known['origin'] {
  const place = origin?.place.exec(top)?.slice(1).map(Number);
  const [north, east, up] = origin?.shiftMm.exec(top)?.slice(1).map(Number) ?? [0, 0, 0];
  if (!place || ![...place, north, east, up].every(Number.isFinite) || Math.abs(place[0]) > 90) return undefined;
  return { place: place as Triple, shiftMm: [east, north, up] };
}

function layoutFor(name: string, bytes: Uint8Array, lines: string[], entry: KnownLayout): Layout | undefined {
  const { header, row, mark, format } = entry;
  const headerAt = header ? lines.findIndex((line) => header.test(line)) : -1;
  if (header && headerAt < 0) return undefined;
  const unremarked = lines.slice(headerAt + 1).filter((line) => line !== '' && line[0] !== '#' && line[0] !== '%');
  if (row && !unremarked.slice(0, MOST_LINES_ABOVE_ROWS).some((line) => row.test(line))) return undefined;
  const top = lines.join('\n');
  if (mark && !mark.test(top)) return undefined;
  if (entry.refusal) throw new InputError(name, entry.refusal);
  const sample = sampleOf(name, bytes, { afterLine: headerAt + 1, unsolved: entry.unsolved });
  if (!sample) return undefined;

  const names = header ? lines[headerAt].replace(/^\* ?/, '').split(' ') : [];
  const placesOf = (places: Place[] = []): number[] | undefined => {
    const found = places.map((place) => (typeof place === 'number' ? place : names.findIndex((n) => place.test(n))));
    return found.length > 0 && found.every((c) => c >= 0 && c < sample.columns.length) ? found : undefined;
  };
  const places = placesOf(Object.values(entry.columns));
  if (!places) return undefined;
  const columns = sample.columns.map((_, c) => (Object.keys(entry.columns)[places.indexOf(c)] ?? 'ignore') as Role);
  const mapping: Mapping = { columns, kind: entry.kind, unit: entry.unit ?? 'm', timeScale: 'gps', dateOrder: 'ymd' };
  const contradiction = contradictionIn(sample, mapping, columns);
  if (contradiction) throw new InputError(name, contradiction.cause, `line ${contradiction.line}`);

  const warnings: string[] = [];
  const [east, north, up] = placesOf(entry.offsets) ?? [];
  if (up !== undefined) {
    const whole = { east: columns.indexOf('east'), north: columns.indexOf('north'), up: columns.indexOf('up') };
    const offsets = { east, north, up };
    const verdict = compareCoordinates(
      sample.columns,
      { places: whole, kind: entry.kind },
      { places: offsets, kind: 'local' },
    );
    if (verdict === 'differ' || verdict === 'nominal') {
      for (const role of ['east', 'north', 'up'] as const)
        [columns[whole[role]], columns[offsets[role]]] = ['ignore', role];
      mapping.kind = 'local';
      warnings.push(
        'Its X, Y, Z do not move as its dE, dN, dU do. The offsets are used, so the station’s other files must count from the same reference.',
      );
    }
  }
  const s = placesOf(entry.s?.columns);
  const damaged = sample.preamble.find(({ number, text }) => header && number > headerAt + 1 && /^\d/.test(text));
  return {
    sample,
    header: {
      names: [],
      isAligned: true,
      hasUnitLine: false,
      firstLine: damaged?.number ?? sample.firstLine,
      scale: 'gps',
    },
    recognition: { format, columns, kind: mapping.kind, isNamed: true, doubts: [], timeRoles: columns },
    mapping,
    chosen: [],
    stated: s && { columns: s, toMm: triple(() => entry.s!.toMm) },
    known: {
      entry,
      station: entry.station?.exec(top)?.[1],
      fixedColumns: placesOf(entry.fixed?.columns),
      origin: originIn(top, entry),
      warnings,
    },
  };
}

/** The lines down to where rows have clearly begun. */
function topOf(bytes: Uint8Array): string[] {
  const lines: string[] = [];
  let rowsInARun = 0;
  for (const line of decode(bytes.subarray(0, TOP_BYTES))
    .replace(/^ï»¿/, '')
    .split(/\r\r?\n|\r|\n/, MOST_TOP_LINES)) {
    rowsInARun = /^\s*\d/.test(line) && !/[a-z]{3}/i.test(line) ? rowsInARun + 1 : 0;
    if (rowsInARun > MOST_LINES_ABOVE_ROWS) break;
    lines.push(plainLine(line));
  }
  return lines;
}

export function knownLayoutOf(name: string, bytes: Uint8Array): Layout | undefined {
  const lines = topOf(bytes);
  for (const entry of KNOWN_LAYOUTS) {
    const layout = layoutFor(name, bytes, lines, entry);
    if (layout) return layout;
  }
  return undefined;
}
