/** The site file, `*.site.json`: a site's settings and stations, without its data. */
import * as v from 'valibot';
import { limitsFault } from '../core/alarms/limits';
import { quoted } from '../core/basics/words';
import { InputError, messageOf } from '../core/basics/errors';
import { ensureStation } from '../core/model/joining';
import type { Site } from '../core/model/site';
import { formatIso, type Period } from '../core/basics/time';
import { decode, isUtf8, narrowText } from './positions/text';
import { respelt } from './site/respelt';
import { PLAIN_KEYS, VERSION, plainFields, schema, type SiteFile } from './site/schema';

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

/** The form refuses a warning limit above its alarm limit. A file with one must open, because version 0.1 wrote such. */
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
