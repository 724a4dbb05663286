import { InputError } from '../../core/basics/errors';
import { calendarFromGps, parseIso } from '../../core/basics/time';
import { FIRST_YEAR } from '../limits';
import { Midnights, clockMsOf, dateMsOf, fullYear, gpsFromZone } from './calendar';
import { dateInName } from './dateInName';
import { Epochs } from './epochs';
import type { MappingLookup, Question } from './mapping';
import { sentencesIn } from './nmeaSentences';
import { NO_DATE, PREVIEW_ROWS, cutLineWarning, shapeOfOneFile, type Outcome } from './outcome';
import { counted, quoted } from '../../core/basics/words';
import { stepOf, type Writing } from './resolution';
import { decimalsOf } from './table/numbers';
import type { Triple } from '../../core/basics/triple';

const RTK_FIXED = '4';
const SAMPLED_FIXES = 60;

/** What a log's sentences say, in their order. `sinceStartMs` counts from the midnight before the first. */
class Log {
  readonly fixes = {
    line: [] as number[],
    sinceStartMs: [] as number[],
    inSecondSixty: [] as boolean[],
    latitudeDeg: [] as number[],
    longitudeDeg: [] as number[],
    heightM: [] as number[],
    altitudeM: [] as number[],
    fixed: [] as boolean[],
  };
  /** `startMs` is the calendar value of that midnight, as each dated sentence has it. */
  readonly dates = { line: [] as number[], sinceStartMs: [] as number[], startMs: [] as number[] };
  readonly preview: string[][] = [];
  withoutFix = 0;
  /** Of the minutes of latitude and longitude, and of the altitude. */
  private decimals = [0, 0, 0];
  private readonly midnights = new Midnights();

  /** False if the fields make no sense. */
  add(line: number, fields: string[]): boolean {
    const [address, time] = fields;
    const second = Number(time?.slice(4));
    const clockMs = /^\d{6}(\.\d*)?$/.test(time)
      ? clockMsOf(Number(time.slice(0, 2)), Number(time.slice(2, 4)), second)
      : NaN;
    if (address.endsWith('GGA')) return this.addFix(line, clockMs, second >= 60, fields);
    // Until its first fix a receiver sends a made-up date, or none.
    const isRmc = address.endsWith('RMC');
    const [day, month, year] = (isRmc ? (fields[9]?.match(/\d\d/g) ?? []) : fields.slice(2, 5)).map(Number);
    const dateMs = dateMsOf(year, month, day);
    if ((isRmc && fields[2] !== 'A') || Number.isNaN(dateMs + clockMs) || (!isRmc && fullYear(year) < FIRST_YEAR))
      return true;
    const sinceStartMs = this.midnights.unwrap(clockMs);
    this.dates.line.push(line);
    this.dates.sinceStartMs.push(sinceStartMs);
    this.dates.startMs.push(dateMs + clockMs - sinceStartMs);
    return true;
  }

  writings(): Triple<Writing> {
    const [latitude, longitude, altitude] = this.decimals.map((decimals, c) => {
      const unit = c < 2 ? 1 / 60 : 1;
      return { unit, step: unit * 10 ** -decimals };
    });
    return [latitude, longitude, { unit: 1, step: stepOf(this.fixes.altitudeM, altitude, false), isShifted: true }];
  }

  private addFix(line: number, clockMs: number, inSecondSixty: boolean, fields: string[]): boolean {
    const [, time, latitude, northOrSouth, longitude, eastOrWest, quality, , , altitude, , separation] = fields;
    if (fields.length < 13) return false;
    if (
      quality === '0' ||
      Number(latitude) + Number(longitude) === 0 ||
      [time, latitude, longitude, altitude].includes('')
    ) {
      this.withoutFix++;
      return true;
    }
    const latitudeDeg = degreesOf(latitude, northOrSouth, 'NS');
    const longitudeDeg = degreesOf(longitude, eastOrWest, 'EW');
    // The altitude is above the receiver's geoid, whose height may jump by its last digit.
    const heightM = Number(altitude) + Number(separation);
    if (Number.isNaN(clockMs + latitudeDeg + longitudeDeg + heightM)) return false;
    const { fixes } = this;
    fixes.line.push(line);
    fixes.sinceStartMs.push(this.midnights.unwrap(clockMs));
    fixes.inSecondSixty.push(inSecondSixty);
    fixes.latitudeDeg.push(latitudeDeg);
    fixes.longitudeDeg.push(longitudeDeg);
    fixes.heightM.push(heightM);
    fixes.altitudeM.push(Number(altitude));
    if (fixes.line.length <= SAMPLED_FIXES)
      this.decimals = [latitude, longitude, altitude].map((text, c) => Math.max(this.decimals[c], decimalsOf(text)));
    fixes.fixed.push(quality === RTK_FIXED);
    if (this.preview.length < PREVIEW_ROWS)
      this.preview.push([time, latitude + northOrSouth, longitude + eastOrWest, altitude, quality]);
    return true;
  }
}

/** From ddmm.mmmm. `hemispheres` has the positive one first. */
function degreesOf(text: string, hemisphere: string, hemispheres: string): number {
  const match = /^(\d{1,3})([0-5]\d(?:\.\d*)?)$/.exec(text);
  const sign = hemisphere === hemispheres[0] ? 1 : hemisphere === hemispheres[1] ? -1 : NaN;
  return match ? sign * (Number(match[1]) + Number(match[2]) / 60) : NaN;
}

function dateQuestion(name: string, shape: string, rows: string[][]): Question {
  return {
    shape,
    reasons: [`${NO_DATE} Give the date of its first epoch, in UTC.`],
    open: ['date'],
    header: ['Time (UTC)', 'Latitude', 'Longitude', 'Altitude', 'Quality'],
    rows,
    guess: { columns: [], kind: 'geographic', unit: 'm', timeScale: 'utc', dateOrder: 'dmy', date: dateInName(name) },
    remember: false,
  };
}

/** Each fix takes its day from the dated sentence before or after it, whichever is nearer by the clock. */
function addFixes({ fixes, dates }: Log, epochs: Epochs): void {
  const fixLeads = Math.sign(dates.line[0] - fixes.line[0]);
  const place = new Float64Array(3);
  let after = 0;
  fixes.line.forEach((line, i) => {
    while (after < dates.line.length - 1 && dates.line[after] < line) after++;
    const before = Math.max(0, after - 1);
    const distanceMs = (date: number): number => Math.abs(dates.sinceStartMs[date] - fixes.sinceStartMs[i]);
    const lead = distanceMs(before) - distanceMs(after) || fixLeads;
    const calendarMs = dates.startMs[lead <= 0 ? before : after] + fixes.sinceStartMs[i];
    const timeMs = gpsFromZone(calendarMs, 0, fixes.inSecondSixty[i]);
    place[0] = fixes.latitudeDeg[i];
    place[1] = fixes.longitudeDeg[i];
    place[2] = fixes.heightM[i];
    epochs.add(line, timeMs, place, fixes.fixed[i]);
  });
}

/** Positions come from GGA, and dates from RMC or ZDA. */
export function readNmea(name: string, text: Uint8Array, mappingFor: MappingLookup): Outcome {
  const log = new Log();
  const warnings: string[] = [];
  const damagedLines: number[] = [];
  for (const { line, fields, state } of sentencesIn(text)) {
    if (state === 'cut') warnings.push(cutLineWarning(line));
    else if (state === 'damaged') damagedLines.push(line);
    else if (!log.add(line, fields))
      throw new InputError(name, `${quoted(fields.join())} is not a valid GGA sentence.`, `line ${line}`);
  }
  if (log.fixes.line.length === 0) {
    if (damagedLines.length > 0)
      throw new InputError(
        name,
        'the checksum is wrong, and no sound GGA sentence holds a position.',
        `line ${damagedLines[0]}`,
      );
    throw new InputError(name, 'this NMEA log has no GGA sentence with a position, and the others give no height.');
  }
  const epochs = new Epochs(name, 'geographic', log.fixes.line.length);
  epochs.assumptions.push('Times were converted from UTC to GPS time.');
  if (log.dates.line.length === 0) {
    const shape = shapeOfOneFile(name, text);
    const date = mappingFor(shape)?.date ?? '';
    const dateMs = calendarFromGps(parseIso(date) ?? NaN);
    if (Number.isNaN(dateMs)) return { kind: 'question', question: dateQuestion(name, shape, log.preview) };
    log.dates.line.push(0);
    log.dates.sinceStartMs.push(0);
    log.dates.startMs.push(dateMs);
    epochs.assumptions.push(`The first epoch is taken to be on ${date}.`);
  }
  if (damagedLines.length > 0) {
    warnings.push(
      `Left out ${counted(damagedLines.length, 'sentence')} with a wrong checksum, the first in line ${damagedLines[0]}.`,
    );
  }
  epochs.warnings.push(...warnings);
  epochs.missing = log.withoutFix;
  addFixes(log, epochs);
  return { kind: 'positions', format: 'NMEA', ...epochs.finish(log.writings()) };
}
