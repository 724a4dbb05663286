/** The site file, `*.site.json`: a site's settings and stations, without its data. */
import * as v from 'valibot';
import { limitsFault } from '../core/alarms/limits';
import { quoted } from '../core/basics/words';
import { InputError, messageOf } from '../core/basics/errors';
import { ensureStation, nameKey, spelledAs, tidyName } from '../core/model/joining';
import { METHOD_NAMES, MOST_STATIONS, RULE_NAMES, SETTING_RANGES, isBlockLength, type Site } from '../core/model/site';
import { formatIso, parseIso, type Period } from '../core/basics/time';
import { decode, isUtf8, narrowText } from './positions/text';
import { expectation, stationExpectation } from './site/expectation';
import { flag, list, name, number, oneOf, positive, ranged, record, text } from './site/fields';
import { presentation } from './site/presentation';
import { solving } from './site/solving';

const VERSION = 1;

const time = v.pipe(
  text,
  // Times are GPS time by definition, so a Z that a script's ISO writer added says nothing.
  v.transform((stamp) => parseIso(stamp.replace(/Z$/, ''))),
  v.number('must be a GPS time such as 2014-04-01T00:00:00'),
);
const ends = { start: time, end: time };
const inOrder = <Span extends { start: number; end: number }>(): v.CheckAction<Span, string> =>
  v.check(({ start, end }) => start < end, 'must end after it starts');

const limitRow = v.optional(
  v.tuple([v.nullable(positive), v.nullable(positive), v.nullable(positive)], 'must be a list of three'),
  [null, null, null],
);
const limits = record({
  azimuthDeg: v.optional(number, 0),
  warningMm: limitRow,
  alarmMm: limitRow,
  warningMmPerDay: limitRow,
  alarmMmPerDay: limitRow,
});
const intervention = { stations: v.optional(list(name), []), comment: v.optional(text, '') };
const surface = {
  name: text,
  distanceM: positive,
  widthM: positive,
  roughnessM: v.pipe(number, v.minValue(0, 'must not be negative')),
};

const station = record({
  name,
  x: v.nullish(number),
  y: v.nullish(number),
  point: v.nullish(text),
  neighbour: v.nullish(text),
  limits: v.nullish(limits),
  expect: stationExpectation,
  marker: v.nullish(text),
  antennaType: v.nullish(text),
  antennaHeightM: v.nullish(number),
});

/** Fields that a site holds just as the file gives them. */
const plainFields = {
  ...presentation,
  differences: v.nullish(list(record({ name, from: name, to: name, limits: v.optional(limits) }))),
  solver: v.nullish(solving),
};
const PLAIN_KEYS = Object.keys(plainFields) as (keyof typeof plainFields)[];

const schema = record({
  version: v.literal(VERSION, `must be ${VERSION}`),
  name: v.optional(text),
  method: v.optional(oneOf(METHOD_NAMES)),
  blockSeconds: v.optional(
    v.pipe(number, v.check(isBlockLength, 'must be a whole number of minutes that divides a day')),
  ),
  alpha: v.optional(ranged(SETTING_RANGES.alpha)),
  searchStepSeconds: v.optional(ranged(SETTING_RANGES.searchStepSeconds)),
  rule: v.optional(oneOf(RULE_NAMES)),
  cleaning: v.optional(oneOf(['running', 'none'])),
  template: v.optional(flag),
  velocityHours: v.optional(ranged(SETTING_RANGES.velocityHours)),
  limits: v.optional(limits),
  expect: v.nullish(expectation),
  ...plainFields,
  reference: v.nullish(v.pipe(record(ends), inOrder())),
  stations: v.optional(
    v.pipe(
      list(station),
      v.maxLength(MOST_STATIONS, `may hold at most ${MOST_STATIONS}`),
      v.checkItems(
        (item, i, all) => all.findIndex((other) => other.name === item.name) === i,
        'repeats an earlier name',
      ),
    ),
  ),
  newReferences: v.optional(list(record({ ...intervention, time, cause: oneOf(['movement', 'antenna']) }))),
  maintenance: v.optional(list(v.pipe(record({ ...intervention, ...ends }), inOrder()))),
  surroundings: v.optional(
    record({
      frequencyMHz: positive,
      reflectors: list(
        v.variant(
          'kind',
          [
            record({ ...surface, kind: v.literal('floor'), lengthM: positive }),
            record({ ...surface, kind: v.literal('wall'), azimuthDeg: number, heightM: positive }),
          ],
          'must be floor or wall',
        ),
      ),
    }),
  ),
});

export type SiteFile = v.InferOutput<typeof schema>;

/** Which older code page a file is in cannot be told from its bytes. */
export function encodingWarnings(bytes: Uint8Array): string[] {
  const narrow = narrowText(bytes);
  if (isUtf8(narrow)) return [];
  const texts = decode(narrow).match(/"(?:[^"\\]|\\.)*"/g) ?? [];
  const doubtful = [...new Set(texts.filter((text) => /[^ -~]/.test(text)))].map((text) => quoted(text.slice(1, -1)));
  return [
    `It is not in UTF-8 or UTF-16, so it was read as Windows-1252 (Western European). If ${doubtful.slice(0, 3).join(' or ')} looks wrong, save the file as UTF-8 and add it again.`,
  ];
}

function parseJson(file: string, bytes: Uint8Array): unknown {
  const source = decode(narrowText(bytes)).replace(/^ï»¿/, '');
  try {
    return JSON.parse(source);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const place = position && `line ${source.slice(0, Number(position)).split('\n').length}`;
    throw new InputError(file, `it is not valid JSON (${messageOf(error).replace(/\s+/g, ' ')}).`, place);
  }
}

export function readSiteFile(file: string, bytes: Uint8Array): SiteFile {
  const json = parseJson(file, bytes);
  const version = (json as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(
      file,
      `it has version ${version}, which is newer than this Stillpoint reads (${VERSION}). Nothing was changed.`,
    );
  }
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const place = v.getDotPath(issue)?.replace(/\.(\d+)/g, '[$1]');
  throw new InputError(
    file,
    `${place ? 'this' : 'its content'} ${issue.message}. Nothing was changed.`,
    place && `at “${place}”`,
  );
}

const periodOf = ({ start, end }: { start: number; end: number }): Period => ({ startMs: start, endMs: end });

function assign(target: object, key: string, value: unknown): void {
  if (value === null) Reflect.deleteProperty(target, key);
  else if (value !== undefined) Reflect.set(target, key, value);
}

/** The file with its names spelt as the site spells them. Stations that it lists apart stay apart. */
function respelt(site: Site, file: SiteFile): SiteFile {
  const listed = (file.stations ?? []).map(({ name }) => name);
  const own = site.stations.map(({ name }) => name);
  const isApart = (name: string): boolean =>
    listed.includes(name) && listed.some((other) => other !== name && nameKey(other) === nameKey(name));
  const station = (name: string): string =>
    isApart(name) ? name : spelledAs(own, spelledAs([...own, ...listed], name));
  const points = site.stations.flatMap(({ name, point }) =>
    point && !listed.map(station).includes(name) ? [point] : [],
  );
  const point = (name: string): string => {
    points.push(spelledAs(points, tidyName(name)));
    return points.at(-1)!;
  };
  const ofStations = <Item extends { stations: string[] }>(item: Item): Item => ({
    ...item,
    stations: item.stations.map(station),
  });
  return {
    ...file,
    stations: file.stations?.map((listed) => ({
      ...listed,
      name: station(listed.name),
      ...(listed.point && { point: point(listed.point) || null }),
      ...(listed.neighbour && { neighbour: station(listed.neighbour) }),
    })),
    differences:
      file.differences && file.differences.map((each) => ({ ...each, from: station(each.from), to: station(each.to) })),
    solver: file.solver && { ...file.solver, base: station(file.solver.base) },
    newReferences: file.newReferences?.map(ofStations),
    maintenance: file.maintenance?.map(ofStations),
  };
}

/** The form refuses a warning limit above its alarm limit. A file with one must open, because release 1 wrote such. */
export function limitWarnings({ limits, stations, differences }: SiteFile): string[] {
  return [{ name: '', limits }, ...(stations ?? []), ...(differences ?? [])].flatMap((owner) => {
    const fault = owner.limits && limitsFault(owner.limits);
    const whose = owner.name ? `For ${quoted(owner.name)}` : 'For the site';
    return fault
      ? [`${whose}: ${fault} The alarm will come with no warning before it. Correct the limits under Alarms.`]
      : [];
  });
}

/** What the file leaves out stays as it is, and a null takes a value away. */
export function applySiteFile(site: Site, file: SiteFile): void {
  const {
    version: _,
    name,
    reference,
    stations = [],
    newReferences,
    maintenance,
    surroundings,
    ...rest
  } = respelt(site, file);
  if (name?.trim()) site.name = name;
  for (const [key, value] of Object.entries(rest)) assign(key in plainFields ? site : site.settings, key, value);
  if (reference !== undefined) site.settings.reference = reference && periodOf(reference);
  for (const listed of stations) {
    ensureStation(site, listed.name);
    site.stations = site.stations.map((known) =>
      known.name === listed.name
        ? {
            name: known.name,
            ...Object.fromEntries(Object.entries({ ...known, ...listed }).filter(([, value]) => value !== null)),
          }
        : known,
    );
  }
  if (newReferences) site.rebases = newReferences.map(({ time, ...rest }) => ({ ...rest, timeMs: time }));
  if (maintenance)
    site.maintenance = maintenance.map(({ stations, comment, ...span }) => ({ stations, comment, ...periodOf(span) }));
  if (surroundings) site.surroundings = surroundings;
}

const endsOf = ({ startMs, endMs }: Period): { start: string; end: string } => ({
  start: formatIso(startMs),
  end: formatIso(endMs),
});

export function writeSiteFile(site: Site): string {
  const { name, settings, stations, rebases, maintenance, surroundings } = site;
  const file = {
    version: VERSION,
    name,
    ...settings,
    reference: settings.reference ? endsOf(settings.reference) : undefined,
    stations,
    newReferences: rebases.map(({ timeMs, ...rest }) => ({ time: formatIso(timeMs), ...rest })),
    maintenance: maintenance.map(({ stations, comment, ...period }) => ({ ...endsOf(period), stations, comment })),
    surroundings,
    ...Object.fromEntries(PLAIN_KEYS.map((key) => [key, site[key]])),
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}
