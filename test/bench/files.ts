/** Writes simulated days at 1 Hz as RTKLIB would, a file per antenna and day. */
import { existsSync, linkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../src/core/simulation/random';
import { roofScenario } from '../../src/core/simulation/scenario';
import { simulateDay } from '../../src/core/simulation/simulate';
import { formatDate, formatIso } from '../../src/core/basics/time';

const roof = roofScenario();
export const NAMES = roof.antennas.map(({ name }) => name);

const HEADER = `% program   : Stillpoint simulator
%  GPST                  e-baseline(m)  n-baseline(m)  u-baseline(m)   Q  ns   sde(m)   sdn(m)   sdu(m)  sden(m)  sdnu(m)  sdue(m) age(s)  ratio\n`;
const REST = '   8   0.0031   0.0054   0.0088  -0.0012   0.0021  -0.0017   0.00   12.4\n';
const CLOCKS = Array.from({ length: 86_400 }, (_, second) => `${formatIso(1000 * second).slice(11)}.000`);

function textOf({ timeMs, coordinates: [east, north, up], fixed }, from = 0, to = timeMs.length) {
  const date = formatDate(timeMs[0]).replaceAll('-', '/');
  const metres = (value) => value.toFixed(4).padStart(15);
  let text = HEADER;
  for (let i = from; i < to; i++)
    text += `${date} ${CLOCKS[i]}${metres(east[i])}${metres(north[i])}${metres(up[i])}   ${fixed[i] ? 1 : 2}${REST}`;
  return text;
}

const pathOf = (folder, name, day) => join(folder, `${name}_${formatDate(roof.startMs + day * 86_400_000)}.pos`);

/** Files that are there already are kept. */
export function writeDays(folder, names, days) {
  return Array.from({ length: days }, (_, day) => {
    const antennas = roof.antennas.filter(({ name }) => names.includes(name) && !existsSync(pathOf(folder, name, day)));
    for (const { ends, positions } of antennas.length > 0 ? simulateDay({ ...roof, antennas }, day) : []) {
      writeFileSync(pathOf(folder, ends.to, day), textOf(positions));
    }
    return names.map((name) => pathOf(folder, name, day));
  }).flat();
}

/** The first hours of a day, each as a file for every antenna. */
export function writeHours(folder, day, hours) {
  const antennas = simulateDay(roof, day);
  return Array.from({ length: hours }, (_, hour) =>
    antennas.map(({ ends, positions }) => {
      const path = pathOf(folder, ends.to, day).replace('.pos', `_${String(hour).padStart(2, '0')}.pos`);
      writeFileSync(path, textOf(positions, 3600 * hour, 3600 * (hour + 1)));
      return path;
    }),
  );
}

/** One antenna's files under nine names, as links, which spares 25 GB of disk. */
export function asNineAntennas(folder, paths) {
  return paths.flatMap((path, day) =>
    NAMES.map((_, i) => {
      const link = pathOf(folder, `b${i}`, day);
      if (!existsSync(link)) linkSync(path, link);
      return link;
    }),
  );
}

/** A file per station of daily solutions, with white noise, a slow wander, and one day in thirty missing. */
export function writeNetwork(folder, stations, years) {
  return Array.from({ length: stations }, (_, station) => {
    const random = new Random(station + 1);
    const wanderMm = [0, 0, 0];
    let text = 'gps_week,gps_second,east_m,north_m,up_m\n';
    for (let day = 7000; day < 7000 + 365.25 * years; day++) {
      const metres = [0.7, 0.9, 3.6].map((sMm, c) => {
        wanderMm[c] = 0.98 * wanderMm[c] + 0.1 * sMm * random.normal();
        return (100 + station + (wanderMm[c] + sMm * random.normal()) / 1000).toFixed(4);
      });
      if (random.normal() < 1.83) text += `${Math.floor(day / 7)},${(day % 7) * 86_400 + 43_200},${metres.join()}\n`;
    }
    const path = join(folder, `N${String(station).padStart(3, '0')}.csv`);
    writeFileSync(path, text);
    return path;
  });
}
