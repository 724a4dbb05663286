/** Writes simulated GPS L1 as RINEX 3. It puts digits straight into bytes, since a day of the array is 400 MB. */
import { existsSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HOUR_MS, SECOND_MS, calendarFromGps, formatDate } from '../../src/core/basics/time';
import { writeNavigation } from '../../src/formats/rinex/write';

const [EPOCH_BYTES, MEASUREMENT_BYTES] = [36, 50];
const [SPACE, MINUS, POINT, ZERO, LINE_FEED] = Buffer.from(' -.0\n');

/** F14.3, which ends before `end`. */
function putNumber(bytes, end, value) {
  let rest = Math.round(1000 * Math.abs(value));
  for (let place = 0; place < 4 || rest > 0; place++) {
    if (place === 3) bytes[--end] = POINT;
    const higher = Math.floor(rest / 10);
    bytes[--end] = ZERO + (rest - 10 * higher);
    rest = higher;
  }
  if (value < 0) bytes[end - 1] = MINUS;
}

function epochLine(timeMs, count) {
  const [date, seconds] = new Date(calendarFromGps(timeMs)).toISOString().split(/:(?=\d\d\.)|Z/);
  return `> ${date.replace(/\D/g, ' ')} ${seconds}0000  0${String(count).padStart(3)}\n`;
}

function rinexOf(simulator, name, period) {
  const { tracks, timeMs, first, track, codeM, phaseCycles, strengthDbHz, lock } = simulator.observations(name, period);
  const header = [
    ['     3.04           OBSERVATION DATA    G', 'RINEX VERSION / TYPE'],
    ['Simulated', 'COMMENT'],
    [name, 'MARKER NAME'],
    [simulator.ecefM(name).reduce((text, metres) => text + metres.toFixed(4).padStart(14), ''), 'APPROX POSITION XYZ'],
    ['G    3 C1C L1C S1C', 'SYS / # / OBS TYPES'],
    ['', 'END OF HEADER'],
  ].reduce((text, [content, label]) => `${text}${content.padEnd(60)}${label}\n`, '');
  const bytes = Buffer.alloc(header.length + EPOCH_BYTES * timeMs.length + MEASUREMENT_BYTES * track.length, SPACE);
  let at = bytes.write(header);
  for (let epoch = 0; epoch < timeMs.length; epoch++) {
    at += bytes.latin1Write(epochLine(timeMs[epoch], first[epoch + 1] - first[epoch]), at);
    for (let m = first[epoch]; m < first[epoch + 1]; m++, at += MEASUREMENT_BYTES) {
      for (let i = 0; i < 3; i++) bytes[at + i] = tracks[track[m]].satellite.charCodeAt(i);
      putNumber(bytes, at + 17, codeM[m]);
      putNumber(bytes, at + 33, phaseCycles[m]);
      if (lock[m]) bytes[at + 33] = ZERO + lock[m];
      putNumber(bytes, at + 49, strengthDbHz[m]);
      bytes[at + 49] = LINE_FEED;
    }
  }
  return bytes;
}

/** The orbits, and a file for each receiver. Files that are there already are kept. */
export function writeRaw(folder, simulator, period) {
  const { receivers, intervalSeconds } = simulator.scenario;
  const minutes = (period.endMs - period.startMs) / (60 * SECOND_MS);
  const written = (name, ending, make) => {
    const path = join(folder, `${name}_${formatDate(period.startMs)}_${intervalSeconds}_${minutes}.${ending}`);
    if (existsSync(path)) return path;
    writeFileSync(`${path}.part`, make());
    renameSync(`${path}.part`, path);
    return path;
  };
  return [
    written('orbits', 'nav', () =>
      writeNavigation(simulator.ephemerides({ ...period, endMs: period.endMs + HOUR_MS })),
    ),
    ...receivers.map(({ name }) => written(name, 'obs', () => rinexOf(simulator, name, period))),
  ];
}
