/** Tables with a set of columns for each station, such as `K1_east_mm` or `east (K1)`. */
import { nameKey } from '../../../core/model/joining';
import type { Header } from './header';
import { isCoordinate, isStatedS, nameOf, namesCoordinates, type Name } from './names';
import type { Sample } from './sample';

/** These make a column a statistic of the coordinate, or are units that we do not know. */
const STATISTIC =
  /(^|[^\p{L}\d])(s|sd|std|stdev|sig|sigma|rms|err|error|var|cov|corr|acc|accuracy|v|vel|velocity|rate|speed|min|max|km|um|µm|inch|usft)($|[^\p{L}\d])/iu;
/** These may as well be versions of one station. */
const VERSION =
  /^(raw|filter|smooth|clean|mean|avg|median|model|fit|resid|detrend|ref|base|cum|total|prev|abs|nom|init|meas|obs|pred)/i;

const isOfStation = (name: Name): boolean =>
  isCoordinate(name) || isStatedS(name) || ['q', 'quality', 'nmeaQuality', 'carrier'].includes(name.meaning ?? '');

/** The shortest label in front of a name that we know; else behind it, or between it and its unit. */
function partsOf(text: string): { label: string; name: Name } | undefined {
  const words = [...text.matchAll(/[\p{L}\d]+/gu)];
  const spans = words.flatMap((first, i) =>
    words.slice(i, i + 4).map((last) => [first.index, last.index + last[0].length]),
  );
  const numbered = /^\p{L}+(\d+)/du.exec(text)?.indices?.[1];
  const rank = ([start, end]: number[]): number => (start === words[0].index ? 0 : 100) + end - start;
  return [...spans.sort((a, b) => rank(a) - rank(b)), ...(numbered ? [numbered] : [])]
    .map(([start, end]) => ({
      label: text.slice(start, end),
      name: nameOf(`${text.slice(0, start)} ${text.slice(end)}`.trim()),
    }))
    .find(({ label, name }) => isOfStation(name) && !STATISTIC.test(label) && !isCoordinate(nameOf(label)));
}

/** Stations named in a line of their own, each above the first of its columns or above all of them. */
function labelsAbove({ preamble }: Sample, { names, line }: Header): string[] {
  const cells = preamble.findLast(({ number }) => number < (line ?? 0))?.cells ?? [];
  const first = names.findIndex(isCoordinate);
  const isRepeated = names.filter(({ text }) => text === names[first]?.text).length > 1;
  let label = '';
  return isRepeated && cells[first]
    ? names.map((name, c) => (isOfStation(name) ? (label = cells[c] || label) : ''))
    : [];
}

export interface Group {
  label: string;
  /** The header as if the other stations' columns had no names. */
  names: Name[];
  owns: (column: number) => boolean;
}

/** The stations that the header names; none for a table with plain names for its coordinates. */
export function groupsOf(sample: Sample, header: Header): { groups: Group[]; isSure: boolean } {
  const above = labelsAbove(sample, header);
  if (above.length === 0 && namesCoordinates(header.names)) return { groups: [], isSure: true };
  const parts = header.names.map((name, c) => {
    if (above.length > 0) return above[c] ? { label: above[c], name } : undefined;
    return name.meaning || name.text.length > 80 ? undefined : partsOf(name.text);
  });
  const labels = new Map(parts.flatMap((part) => (part ? [[nameKey(part.label), part.label] as const] : [])));
  const groups = [...labels]
    .map(([key, label]) => {
      const owned = parts.map((part) => part !== undefined && nameKey(part.label) === key);
      const names = header.names.map((name, c) => (owned[c] ? parts[c]!.name : parts[c] ? { text: '' } : name));
      return { label, names, owns: (c: number) => owned[c] };
    })
    .filter(({ names }) => names.filter(isCoordinate).length >= 2);
  return {
    groups,
    isSure: groups.length > 1 && groups.every(({ label, names }) => !VERSION.test(label) && namesCoordinates(names)),
  };
}
