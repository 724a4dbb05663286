import { LastUsed } from '../../../core/basics/lastUsed';
import { SCALE_WORDS } from '../calendar';
import type { TimeScale, Unit } from '../mapping';
import { ZONE_HOURS } from '../zones';

const DELTA = '(?:d|delta|diff|δ)';
const EASTING = 'eastings?|rechts|rechtswert|ostwert|rw';
const NORTHING = 'northings?|hochwert|nordwert|hw';
const HEIGHT = 'h|height|hgt|hght|hei|ht|hoehe|hohe|elevation|elev|altitude|alt|ellh|hell|hae|ellheight|ellhoehe';
const S = '(?:s|sd|std|stdev|stddev|stddeviation|sig|sigma|rms|σ)';
const stated = (axis: string): string => `${S}d?(?:${axis})|d?(?:${axis})${S}`;

/** What a column's name may mean, once its unit, time scale and filling words are gone. The first match counts. */
const MEANINGS = {
  east: `${DELTA}?(?:e|o|east|ost)|${DELTA}(?:${EASTING})`,
  north: `${DELTA}?(?:n|north|nord)|${DELTA}(?:${NORTHING})`,
  up: `${DELTA}?(?:u|up|upward|vertical|vertikal|vert|oben)|${DELTA}(?:${HEIGHT})`,
  down: `${DELTA}?down`,
  easting: EASTING,
  northing: NORTHING,
  height: HEIGHT,
  seaHeight: `(?:msl|ortho|orthometric)(?:${HEIGHT})|(?:${HEIGHT})(?:msl|ortho|orthometric)`,
  /** North beside `Rechts`, and up beside `Nord`. */
  hoch: `${DELTA}?hoch`,
  x: `${DELTA}?x`,
  y: `${DELTA}?y`,
  z: `${DELTA}?z`,
  latitude: 'lat|nlat|latitude|breite|breitengrad|latdd|phi',
  longitude: 'lon|long|elong|lng|longitude|laenge|laengengrad|londd|lambda',
  latitudeMinutes: 'latmn|latmin',
  latitudeSeconds: 'latss|latsec',
  longitudeMinutes: 'lonmn|lonmin',
  longitudeSeconds: 'lonss|lonsec',
  week: 'week|wk|wn|weekno|weeknumber|woche',
  secondOfWeek:
    '(?:sow|tow|sec(?:ond)?s?(?:of)?week|timeofweek|weeksec(?:ond)?s?|wochensekunden?|sekunden?derwoche)(?:s|sec)?',
  msOfWeek: 'itow|(?:i?tow|sow)ms',
  year: 'year|yr|yyyy|yy|jahr',
  decimalYear: '(?:dec|frac|fractional|dezimal)(?:year|yr|jahr)|year(?:dec|frac|fraction)|yyyyy+',
  month: 'month|mon|mth|mo|mm|monat',
  day: 'day|dd|tag',
  dayOfYear: 'doy|dayofyear|yday|tagdesjahres|tagimjahr|jahrestag',
  dayOfWeek: 'dow|dayofweek',
  hour: 'hours?|hou|hr|hh|stunde|std',
  decimalHour: 'dec(?:hours?|hr)|hours?ofday',
  packedClock: '(?:time)?hhmmss+',
  minute: 'minutes?|min|mi|mn',
  second: '(?:s|ss|sec(?:ond)?s?|sek|sekunden?|sod|sday|sec(?:ond)?s?(?:of)?day|tagessekunden?)s?',
  mjd: '(?:time)?(?:mjd|modifiedjulianda(?:te|y))(?:d|days)?',
  julianDate: 'jd|juliandate',
  j2000Seconds: '(?:s|sec|seconds)(?:past)?j2000|j2000(?:s|sec|seconds)',
  unix: '(?:time)?(?:unix|posix)(?:time|timestamp|epoch|zeit)?(?:s|ms|seconds)?',
  time: '(?:local|orts|iso)?(?:t|time|zeit|uhrzeit|timestamp|zeitstempel|zeitpunkt|date|datum|datetime|dateandtime|datumzeit|datumuhrzeit|epoche?|timeofday)?(?:s|local|iso|iso8601)?|yearmmdd|yyyymmdd|yymmmdd|hrmnss+|(?:averaging|session|obs|observation)?start(?:time)?',
  q: 'q',
  nmeaQuality: '(?:nmea|gga)(?:fix|q|quality)*',
  /** u-blox's word for the state of the ambiguities. */
  carrier: 'carr(?:ier)?sol(?:n|ution)?(?:status)?',
  quality:
    '(?:rtk)?(?:quality|qual|qualitaet|fix|fixed|isfixed|status|solution|sol|loesung|loesungs|mode)+(?:type|typ|art|flag|indicator|id|code|state)?|type',
  station:
    '(?:station|stations|stn|site|point|punkt|messpunkt|pkt|antenna|antenne|rover|marker|sensor|receiver|device|name|monument|benchmark|prism|target|pillar|pfeiler)(?:name|id|nr|no|nummer|number|code)?',
  id: 'id',
  sEast: stated('e|east|easting|ost|lon|longitude'),
  sNorth: stated('n|north|northing|nord|lat|latitude'),
  sUp: stated('u|up|v|vertical|h|height|hoehe|elevation'),
} as const;

export type Meaning = keyof typeof MEANINGS;
const PATTERNS = Object.entries(MEANINGS).map(
  ([meaning, source]) => [meaning as Meaning, new RegExp(`^(?:${source})$`)] as const,
);

const UNITS: [Unit, RegExp][] = [
  ['m', /^(m|met(er|re)[sn]?)$/],
  ['cm', /^(cm|[cz]entimet(er|re)[sn]?)$/],
  ['mm', /^(mm|millimet(er|re)[sn]?)$/],
  ['ft', /^(ft|feet)$/],
];
const FILLING =
  /^(in|baseline|basislinie|offset|displacement|disp|verschiebung|coord|coordinate|koordinate|pos|position|rel|enu|utm\d*n?|ecef|wgs|wgs84|84|etrs89|deg|degrees?|grad|decimal|dms|ellipsoidal|ellipsoid|ellipsoidische|gnss)$/;
/** Older CSRS-PPP files head their degrees, minutes and seconds `LAT(d)`, `LAT(m)` and `LAT(s)`. */
const SIXTIETHS: Record<string, string> = { d: 'DD', m: 'MN', s: 'SS' };
const SPELLINGS: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', '\uFFFD': 'o', '∆': 'δ' };

export interface Name {
  text: string;
  meaning?: Meaning;
  unit?: Unit;
  scale?: TimeScale;
  /** Whether it calls itself a difference, as `dE` does. */
  isOffset?: boolean;
  isEllipsoidal?: boolean;
}

export const unitOf = (word: string): Unit | undefined => UNITS.find(([, pattern]) => pattern.test(word))?.[0];

export const OFFSET_FROM_UTC = /(?:utc|gmt)\s*([+-])\s*(\d\d?)(?::?(\d\d))?/i;

export function offsetIn(text: string): TimeScale | undefined {
  const match = OFFSET_FROM_UTC.exec(text);
  return match ? `${match[1] as '+' | '-'}${match[2].padStart(2, '0')}:${match[3] ?? '00'}` : undefined;
}

const scaleAhead = (hours: number): TimeScale =>
  hours === 0
    ? 'utc'
    : `${hours < 0 ? '-' : '+'}${String(Math.trunc(Math.abs(hours))).padStart(2, '0')}:${hours % 1 ? '30' : '00'}`;

function understand(text: string): Name {
  const zone = /(?:time|zeit|date|stamp)[\W_]+([a-z]{3,4})\W?$/i.exec(text)?.[1] ?? '';
  // In small letters, `est` may stand for “estimated”.
  const zoneHours = zone === 'est' ? undefined : ZONE_HOURS.get(zone.toLowerCase());
  const name: Name = { text, scale: zoneHours === undefined ? offsetIn(text) : scaleAhead(zoneHours) };
  const words = (zoneHours === undefined ? text : text.slice(0, text.lastIndexOf(zone)))
    .normalize('NFC')
    .replace(OFFSET_FROM_UTC, ' ')
    .replace(/\(d'"\)/, '')
    .replace(/^(LAT|LON)\(([dms])\)$/, (_, angle: string, part: string) => angle + SIXTIETHS[part])
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .replace(/[äöü\uFFFD∆]/g, (letter) => SPELLINGS[letter])
    .replace(/^(gps(?=time|tow|tag)|gpst|gps|utc)/, '$1 ')
    .match(/[\p{L}\d]+/gu);
  const key = (words ?? [])
    .filter((word, index) => {
      const unit = index > 0 && words![0] !== 'year' ? unitOf(word) : undefined;
      name.unit ??= unit;
      name.scale ??= SCALE_WORDS.get(word);
      return !unit && !SCALE_WORDS.has(word) && !FILLING.test(word);
    })
    .join('');
  if (/ellips|^hae\b/i.test(text)) name.isEllipsoidal = true;
  if (/^(d|δ)(?!own)/.test(key) || /offset|disp|verschiebung/i.test(text)) name.isOffset = true;
  if (key === '' && name.isEllipsoidal) name.meaning = 'height';
  else if (/^decimal.?year$/i.test(text)) name.meaning = 'decimalYear';
  else if ((key !== '' || name.scale) && key.length < 40)
    name.meaning = PATTERNS.find(([, pattern]) => pattern.test(key))?.[0];
  // A latitude in metres is a difference of some kind, and no angle.
  if (name.unit && (name.meaning === 'latitude' || name.meaning === 'longitude')) name.meaning = undefined;
  return name;
}

/** A header is looked at in many ways, and the next file mostly has the same one. */
const MOST_UNDERSTOOD = 2000;
const understood = new LastUsed<string, Name>(MOST_UNDERSTOOD);

/** Understands such names as `dE (mm)`, `NORTHING_M`, `Höhe [m]`, `eastMm` and `Zeit (UTC+1)`. */
export function nameOf(text: string): Name {
  const name = understood.get(text) ?? understand(text);
  understood.set(text, name);
  return { ...name };
}

const COORDINATES: (Meaning | undefined)[] = [
  'east',
  'north',
  'easting',
  'northing',
  'hoch',
  'up',
  'down',
  'height',
  'seaHeight',
  'x',
  'y',
  'z',
  'latitude',
  'longitude',
];

export const isCoordinate = ({ meaning }: Name): boolean => COORDINATES.includes(meaning);

export const isStatedS = ({ meaning }: Name): boolean =>
  meaning === 'sEast' || meaning === 'sNorth' || meaning === 'sUp';

export const namesCoordinates = (names: Name[]): boolean => names.filter(isCoordinate).length >= 3;
