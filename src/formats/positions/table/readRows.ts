import { InputError } from '../../../core/basics/errors';
import { quoted } from '../../../core/basics/words';
import { nameKey, tidyName } from '../../../core/model/joining';
import { MOST_STATIONS } from '../../../core/model/site';
import { Epochs } from '../epochs';
import type { Role } from '../mapping';
import { cutLineWarning } from '../outcome';
import { cachedCell } from './cachedCell';
import { isCutShort } from './cutLine';
import { Interludes } from './interludes';
import type { Layout } from './layout';
import { isNumber, numberAt } from './numbers';
import { RowReader, type Track } from './rowReader';
import { BLANKS, type Rows } from './rows';
import { rowsFrom } from './sample';
import { suspectsOf } from './splits';
import { timeFormOf } from './timeForms';
import { intervalIn, timeReader } from './timeReader';
import { columnSetsOf } from './columnSets';

/** After Q come the number of satellites, six standard deviations, age and ratio. */
const RTKLIB_TAIL_CELLS = 9;
const RTKLIB_OTHER_TIME: Partial<Record<Role, Role>> = {
  week: 'date',
  secondOfWeek: 'clock',
  date: 'week',
  clock: 'secondOfWeek',
};

const isLastLine = (rows: Rows): boolean => rows.bytes.subarray(rows.lineEnd).every((byte) => byte <= BLANKS);

/** Gives the track of the station that the cursor's row names, and adds one to `tracks` for each new name. */
function trackFinder(rows: Rows, column: number, tracks: Track[], another: (station: string) => Track): () => Track {
  const byName = new Map<string, Track>();
  let namelessLine = 0;
  return cachedCell(rows, column, (text) => {
    if (text === '') namelessLine ||= rows.line;
    let track = text === '' ? tracks[0] : (byName.get(text) ?? byName.get(nameKey(text)));
    if (!track) {
      if (byName.size === 0) tracks[0].station = tidyName(text);
      else if (tracks.push(another(tidyName(text))) > MOST_STATIONS)
        throw rows.error(`the table names more than ${MOST_STATIONS} stations, which is the limit for a site.`);
      track = tracks.at(-1)!;
      byName.set(text, track).set(nameKey(text), track);
    }
    if (namelessLine > 0 && tracks.length > 1)
      throw new InputError(rows.name, 'the row names no station, and the table holds several.', `line ${namelessLine}`);
    return track;
  });
}

/** The epochs of each station, and the warnings that hold for all of them. */
export function readRows(layout: Layout): { tracks: Track[]; warnings: string[] } {
  const { sample, header, mapping, known } = layout;
  const { columns, kind } = mapping;
  const { format } = layout.recognition;
  const rows = rowsFrom(sample, header.firstLine);
  const interludes = new Interludes(rows, layout);
  const warnings: string[] = [];
  let time = timeReader(rows, sample, mapping);
  // Joined RTKLIB files may change between week and calendar, which both fill two cells.
  const otherColumns = columns.map((role) => RTKLIB_OTHER_TIME[role] ?? role);
  let otherTime =
    format === 'RTKLIB' && timeFormOf(otherColumns) && timeReader(rows, sample, { ...mapping, columns: otherColumns });

  const stationAt = columns.indexOf('station');
  const keepsLines = suspectsOf(layout).length > 0;
  const trackOf = (station: string, reader: RowReader, expectedCount: number): Track => ({
    station,
    reader,
    epochs: new Epochs(sample.name, kind, expectedCount),
    lineStarts: keepsLines ? [] : undefined,
  });
  const intervalMs = intervalIn(sample, mapping);
  const rowCount = Math.ceil(sample.bytes.length / Math.max(20, sample.bytesPerRow));
  const tracks = columnSetsOf(mapping).map((set) =>
    trackOf(set.station, new RowReader(rows, layout, set.columns, intervalMs), stationAt < 0 ? rowCount : 0),
  );
  const readers = tracks.map(({ reader }) => reader);
  const namedTrack =
    stationAt < 0 ? undefined : trackFinder(rows, stationAt, tracks, (name) => trackOf(name, readers[0], 0));
  const usedWidth = columns.findLastIndex((role) => role !== 'ignore') + 1;
  // The cell after the last used one may hold its zone or hemisphere.
  rows.neededCells = Math.max(...readers.map(({ lastColumn }) => lastColumn)) + (format === 'RTKLIB' ? 1 : 2);
  let width = sample.columns.length;
  let afterComment = true;

  /** A lost or an extra cell shifts those behind it, and two lines may have run together. */
  const widthFits = (): boolean => {
    // Joined RTKLIB files may differ in the columns that follow the used ones.
    const isRtklibRow = format === 'RTKLIB' && Number.isInteger(numberAt(rows, usedWidth, false));
    if (afterComment && isRtklibRow && rows.count >= usedWidth + RTKLIB_TAIL_CELLS && rows.ended) width = rows.count;
    if (rows.count > width)
      return (rows.delimiter !== BLANKS && rows.count <= columns.length) || !rows.cells().slice(width).some(isNumber);
    const isFloatOfWa1 = format === 'Wa1' && /float|dgnss/i.test(rows.text(columns.indexOf('quality')));
    return rows.fullCount >= width || isFloatOfWa1;
  };
  const timeFault = (): string => {
    const cells = timeFormOf(columns)!.map((role) => rows.text(columns.indexOf(role)));
    const isNewPart = interludes.followsHeader && /^\d/.test(cells[0]);
    const hint = isNewPart ? ' If the form of the time changes here, split the file.' : '';
    return `${quoted(cells.join(' ').trim() || rows.lineText())} is not a valid time.${hint}`;
  };

  while (rows.next()) {
    if (rows.isComment()) {
      interludes.pass();
      afterComment = true;
      continue;
    }
    let timeMs = time();
    if (Number.isNaN(timeMs) && otherTime && !Number.isNaN((timeMs = otherTime())))
      [time, otherTime] = [otherTime, time];
    let hasNumbers = true;
    for (let r = 0; r < readers.length; r++) if (!readers[r].read()) hasNumbers = false;
    if (!hasNumbers || Number.isNaN(timeMs) || rows.count !== width || !rows.ended) {
      if (known?.entry.unsolved?.test(rows.lineText())) {
        tracks[0].epochs.missing++;
        continue;
      }
      const fits = rows.count === width || widthFits();
      const widthFault = fits ? undefined : `the line has ${rows.fullCount} values where the others have ${width}.`;
      const fault = Number.isNaN(timeMs)
        ? timeFault()
        : (widthFault ?? readers.map((reader) => reader.fault()).find(Boolean));
      const isShort = !fits && rows.count < width && (/^\d/.test(rows.lineText()) || !Number.isNaN(timeMs));
      if (rows.ended ? isShort && isLastLine(rows) : isShort || isCutShort(rows)) {
        if (!Number.isNaN(timeMs)) interludes.close();
        warnings.push(cutLineWarning(rows.line));
        break;
      }
      if (fault) {
        interludes.pass(fault);
        continue;
      }
    }
    afterComment = false;
    interludes.close();
    if (namedTrack) readers[0].store(namedTrack(), timeMs);
    else for (let r = 0; r < readers.length; r++) readers[r].store(tracks[r], timeMs);
  }
  return { tracks, warnings: [...warnings, ...interludes.finish()] };
}
