const ownExport = (what: string): string => `Stillpoint’s own export of ${what}, which is not read back.`;

/** By the whole path, whatever the content. */
const LITTER =
  /(^|\/)(__MACOSX\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$|~\$[^/]*$|\.~lock\.[^/]*$|\.git(\/|ignore$|keep$))/i;

/** By the first bytes, read as Windows-1252. */
const BY_CONTENT: [RegExp, string][] = [
  [/^.{20}COMPACT RINEX/, 'Compact (Hatanaka) RINEX whose header is damaged or cut short.'],
  [/^.{0,70}RINEX VERSION/, 'A RINEX file that holds neither observations nor orbits.'],
  [/^.{0,70}IONEX VERSION/, 'An ionosphere model.'],
  [/^#[a-d][PV]\d{4} /, 'SP3 satellite orbits.'],
  [/^%=(SNX|BIA|TRO)/, 'A SINEX file, which holds no series of epochs.'],
  [/^\$(POS|SAT|CLK|VELACC),\d+,/, 'RTKLIB’s solution status. The positions are in the .pos file.'],
  [/^\W*station\W+method\W+start_gpst\W/, ownExport('blocks')],
  [/^\W*station\W+time_gpst\W+e_mm\W+n_mm\W+u_mm\W+used/, ownExport('series')],
  [/^\s*Solution_type\s*:/m, 'Wa1’s solution summary. The epochs are in its position file.'],
  [/^%PDF-/, 'A PDF document.'],
  [/^(.PNG\r|ÿØÿ|GIF8[79]a)/, 'A picture.'],
];

/** By the name, for files that are never series of positions, though some look like tables. */
const BY_NAME: [RegExp, string][] = [
  [/_events\.pos$/, 'RTKLIB’s event marks. The positions are in the other .pos file.'],
  [/\.stat$/, 'RTKLIB’s solution status. The positions are in the .pos file.'],
  [/\.trace$/, 'RTKLIB’s debugging trace.'],
  [/\.(conf|cfg|ini|toml|ya?ml)$/, 'Settings of another program.'],
  [/\.(sp3|eph|clk|erp|sbs|atx|pcv)(\.z)?$/, 'Orbits, clocks or models for GNSS processing.'],
  [/\.(rtcm[23]?|sbf|jps|t0[0-4])$/, 'Raw GNSS data in a form that is not read. Convert it to RINEX.'],
  [/\.(png|jpe?g|gif|bmp|tiff?|svg|webp|heic)$/, 'A picture.'],
  [/\.(pdf|docx?|odt|rtf|pptx?|md|html?)$/, 'A document.'],
  [/\.(kml|kmz|gpx|geojson|shp|dxf)$/, 'A map layer.'],
  [/\.(py|m|r|sh|bat|ps1|js|exe|dll|ipynb)$/, 'A program or script.'],
  [/\.(json|xml)$/, 'Data of another program. A site file’s name ends in .site.json.'],
  [/(^|\/)(readme|liesmich|licen[cs]e|changelog)[^/]*$/, 'Notes for people.'],
];

/** By the first bytes, once it is known that the file holds no table of positions. */
const BY_CONTENT_AT_LAST: [RegExp, string][] = [
  [
    /^[#<%][A-Z]{4,}\w*[, ].*\b(FINE|COARSE|UNKNOWN)/m,
    'A NovAtel or Unicore receiver log, which is not read. Have the receiver write NMEA GGA and RMC.',
  ],
  [/^\$[A-Z]{4,6},/m, 'Sentences of a receiver or sensor, with no GGA among them to give a position.'],
];

/** By the name, at that same point. Many programs use these endings, so only Wa1's own word shows that it is Wa1's. */
const BY_DEFAULT: [RegExp, string][] = [
  [/\.sol$/, 'A solution summary without a table of positions.'],
  [/\.log$/, 'A log without a table of positions.'],
  [/\.(sum|res)$/, 'A processing summary or residuals, by its name, without a table of positions.'],
  [
    /\.(\d\d[odnglpmq]|rnx|crx|obs|nav|gnav)$/,
    'It is named like a RINEX file, but has neither a RINEX header nor a table of positions.',
  ],
];
const OF_WA1: [RegExp, string][] = [
  [/\.sol$/, 'A solution summary, as Wa1 writes it. The epochs are in the position file.'],
  [/\.log$/, 'A processing log, as Wa1 writes it. The epochs are in the position file.'],
];

const CLAIMS_POSITIONS = /\.(pos|csv|tsv|llh|enu|xyz|nmea?|gga|tenv3?|kenv|series|ubx|xlsx|zip)$/;

const bareName = (name: string): string =>
  name
    .toLowerCase()
    .replace(/\.(gz|z)$/, '')
    .replace(/ \(\d+\)(?=\.\w+$)/, '');
const lookUp = (table: [RegExp, string][], text: string): string | undefined =>
  table.find(([pattern]) => pattern.test(text))?.[1];

export const litterOf = (name: string): string | undefined =>
  LITTER.test(name) ? 'A file that the operating system or an editor left behind.' : undefined;

/** What a file is, if its name or its first bytes show that it holds no positions. */
export const strayOf = (name: string, head: string): string | undefined =>
  lookUp(BY_CONTENT, head) ?? lookUp(BY_NAME, bareName(name))?.replace(/(?=\.( |$))/, ', by its name');

export const claimsPositions = (name: string): boolean => CLAIMS_POSITIONS.test(bareName(name));

/** Whether a file is a program's report, in which a table of numbers need not be the positions. */
export const isReport = (name: string): boolean => lookUp(BY_DEFAULT, bareName(name)) !== undefined;

export const otherFileOf = (name: string, head: string): string | undefined =>
  lookUp(BY_CONTENT_AT_LAST, head) ??
  lookUp(/\bWa[12]\b/i.test(head) ? [...OF_WA1, ...BY_DEFAULT] : BY_DEFAULT, bareName(name));

/** Files that may well hold positions, in a wrapping that is not read. */
export function adviceFor(name: string): string | undefined {
  if (/\.(xls|xlsb|ods|numbers)$/.test(bareName(name)))
    return 'this kind of spreadsheet is not read. Save it as .xlsx or CSV.';
  if (/\.(7z|rar|tar|tgz|bz2|xz|zst)$/.test(bareName(name)))
    return 'this kind of archive is not read. Unpack it, or use zip or gzip.';
  return undefined;
}
