import { DAY_MS, formatDate, type Period } from '../../core/basics/time';
import type { Ends } from '../../core/model/site';
import { DATES_IN_NAMES } from '../positions/dateInName';

/** As in any file system; a name in an archive can be far longer. */
const LONGEST_NAME = 255;
const ENDINGS =
  /(\.(gz|zip|pos|csv|tsv|txt|dat|asc|llh|xyz|enu|nmea?|gga|log|out|prn|tab|xls[xm]|ubx|bin|raw)(\.\d+)?)+$/i;

/** What programs and services put around a station's name, each with what is kept. */
const WRAPPINGS: [RegExp, string][] = [
  [/\.(gz|z)$/i, ''],
  // RINEX 2, whose ending leaves no doubt even about a name of digits.
  [/^([a-z\d]{4})[0-3]\d\d[0a-x](?:\d\d)?\.\d\d[odnglpmq]$/i, '$1'],
  [/\.(obs|rnx|crx|nav|\d\d[odnglp]|tenv3?|kenv|series|trk)$/i, ''],
  [/\.(pbo|cwu|nmt)(\.\w+)?(?=\.(pos|csv)$)/i, ''],
  [/^.+\.(?:NEU|DHU|GEOD)\.(\w+)\.(?:L[12C]|L1\+L2|LC\+PC|P[12C])$/, '$1'],
  [/\.(NEU|DHU|GEOD)$/, ''],
  [/^(?:kin|coor)_\d{7}_/i, ''],
];
const YEAR_AMONG_WORDS = /(^|[\s_.-])((?:19|20)\d\d)[\s_.-](?=\d*\p{L})/gu;
const COPY_MARKS = /(\s*\(\d+\)|[\s_-]+(copy|kopie)(\s\d+)?)+$/i;

/** `SSSSDDDF` of RINEX 2, where F is 0 or the hour's letter, and the long names of RINEX 3. */
const RINEX_SHORT =
  /^([a-z][a-z\d]{3})(?:00[1-9]|0[1-9]\d|[12]\d\d|3[0-5]\d|36[0-6])(?:0|[a-x](?:\d\d)?)(?:\.\d\d[od])?$/i;
const RINEX_LONG = /^([a-z\d]{4}\d\d[a-z]{3})_[rsu]_\d{11}_/i;

/** Counters that say what they count, as in `part2` and `h07`, and days of the year that fill three digits. */
const COUNTERS = [
  /[\s_.-]+(?:part|teil|pt|seq|chunk|file|day|tag|doy|hour|hr|stunde|week|woche|kw|session)[\s_-]?\d+(?=$|[\s_.-])/gi,
  /[\s_.]+(?:h\d\d|(?<=\d[\s_.]+)h\d|d\d{3}|\d\d?h)(?=$|[\s_.-])/gi,
  /(?<=\d)-(?:h\d\d|d\d{3})$/g,
  /^(?:part|teil|day|tag|doy|hour)[_-]?\d+[\s_.-]+(?=\p{L})/giu,
];
const MONTH = '(?:jan|feb|mar|mär|apr|may|mai|jun|jul|aug|sep|oct|okt|nov|dec|dez)';
/** Such as `01Apr2014` and `2014-Apr-01`. */
const SPELT_DATE = new RegExp(
  `(?<![\\p{L}\\d])(?:\\d\\d?[ _.-]?${MONTH}[ _.-]?\\d{4}|\\d{4}[ _.-]?${MONTH}[ _.-]?\\d\\d?)(?!\\d)`,
  'giu',
);
const SEQUENCE = /([\s_.-]+\d+)*([\s_.-]+\d{3}[a-x])?$/;
const LEADING_SEQUENCE = /^\d{1,3}[\s_.]+(?=\p{L})/u;

/** A number after one of these tells stations apart, and is no sequence number. */
const NUMBERED_THINGS =
  /(?:^|[\s_.-])(?:pillar|pfeiler|pier|point|punkt|messpunkt|mp|station|antenna|antenne|ant|gnss|sensor|p)[\s_.-]+\d+/i;

/** These say what was done to a file, and name neither end of a baseline. */
const FILE_WORDS =
  /^(clean(ed)?|raw|filtered|final|export|data|daten|positions?|pos|solution|result|enu|llh|xyz|ecef|utm|utc|gpst|fixed|float|static|kinematic|copy)$/i;
/** Nor do these, though they belong to the name. */
const NAME_WORDS =
  /^(gnss|gps|rtk|ppk|pillar|pfeiler|pier|point|punkt|station|antenna|antenne|north|south|east|west|nord|süd|sued|ost|left|right|links|rechts|top|bottom|oben|unten|mitte|\d+)$/i;

const tidy = (text: string): string => text.replace(/([\s_.-])[\s_.-]+/g, '$1').replace(/^[\s_.-]+|[\s_.-]+$/g, '');

function withoutDates(part: string): string {
  const stem = part
    .slice(-LONGEST_NAME)
    .normalize('NFC')
    .replace(ENDINGS, '')
    .replace(COPY_MARKS, '')
    .replace(ENDINGS, '');
  const rinex = RINEX_LONG.exec(stem);
  if (rinex) return rinex[1];
  return tidy([SPELT_DATE, ...DATES_IN_NAMES, ...COUNTERS].reduce((text, pattern) => text.replace(pattern, ''), stem));
}

function withoutSequence(stem: string): string {
  if (/^\d{3,}-\d{3,}$/.test(stem)) return stem;
  const rinex = RINEX_SHORT.exec(stem);
  if (rinex) return rinex[1];
  const thing = NUMBERED_THINGS.exec(stem);
  const keptLength = thing ? thing.index + thing[0].length : 0;
  return (stem.slice(0, keptLength) + stem.slice(keptLength).replace(SEQUENCE, '')).replace(LEADING_SEQUENCE, '');
}

function endsOf(stem: string): Ends {
  const pieces = stem.split('-');
  const parts = pieces.some((piece) => !FILE_WORDS.test(piece)) ? pieces.filter((p) => !FILE_WORDS.test(p)) : pieces;
  const [from, to, ...rest] = parts;
  const isBaseline =
    to !== undefined &&
    rest.every((part) => /^\d+$/.test(part)) &&
    (parts.every((part) => /^\d{3,}$/.test(part)) || ![from, to].some((end) => NAME_WORDS.test(end)));
  return isBaseline ? { from, to: [to, ...rest].join('-') } : { from: null, to: parts.join('-') };
}

/** The base name without its dates, or else that of the nearest folder or archive that says more than a date. */
function stemOf(path: string): string {
  const stems = path.split(/[\\/]/).map(withoutDates).reverse();
  const isCounter = (stem: string): boolean => /^(\d{0,3}|h\d\d|(part|teil|day|tag|hour)[_-]?\d+)$/i.test(stem);
  const named = stems.find((stem, index) => !isCounter(stem) && !(index > 0 && /^(19|20)\d\d$/.test(stem)));
  // A bare number names a point, unless it follows a date.
  const base = path.split(/[\\/]/).at(-1) ?? '';
  return named ?? (stems[0] && base.startsWith(stems[0]) && !/^(19|20)\d\d/.test(base) ? stems[0] : 'station');
}

/** With a period, only a year that it touches goes: any other number may be that of a point. */
export function withoutYear(stem: string, period?: Period): string {
  const [first, last] = period
    ? [period.startMs - 2 * DAY_MS, period.endMs + 2 * DAY_MS].map((ms) => formatDate(ms).slice(0, 4))
    : ['0000', '9999'];
  // A hyphen in its place would make a baseline of the two words.
  return stem.replace(YEAR_AMONG_WORDS, (all, before: string, year: string) =>
    year >= first && year <= last ? before.replace('-', '_') : all,
  );
}

const unwrapped = (path: string): string =>
  path.replace(/[^\\/]{1,255}$/, (base) =>
    WRAPPINGS.reduce((text, [pattern, kept]) => text.replace(pattern, kept), base.replace(/ \(\d+\)(?=\.)/, '')),
  );

/** Whether a name from a file says only that it is a file. */
export const namesNothing = (name: string): boolean => name === 'station' || FILE_WORDS.test(name);

/** The station, or the two ends of the baseline, that a file's name gives once dates and sequence numbers are gone. */
export const endsFromFileName = (name: string, period?: Period): Ends =>
  endsNamedBy(unwrapped(name), (stem) => withoutYear(stem, period));

/** The same with a year and a program's endings left on. Sites may hold stations that were named so. */
export const formerEndsFromFileName = (name: string): Ends => endsNamedBy(name, (stem) => stem);

function endsNamedBy(name: string, shortened: (stem: string) => string): Ends {
  const [stem, base] = [stemOf(name), name.split(/[\\/]/).at(-1) ?? ''];
  // A sequence number follows its date. One that comes before it, as in `mast_2_2014-091`, numbers the station.
  const numbered =
    /\p{L}[\s_.-]\d\d?$/u.test(stem) && base.startsWith(stem) && /^[\s_.-]+(19|20)\d\d/.test(base.slice(stem.length));
  return endsOf(shortened(numbered ? stem : withoutSequence(stem)));
}

/** The same with a trailing number kept, for files in which that number turns out to tell stations apart. */
export function fullEndsFromFileName(path: string): Ends {
  const name = unwrapped(path);
  const own = withoutDates(name.split(/[\\/]/).at(-1) ?? '');
  const stem = stemOf(name);
  return endsOf(own && own !== stem ? `${stem}_${own}` : stem);
}
