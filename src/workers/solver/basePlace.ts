/**
 * Where the base stands. It comes from the base's first minutes and is kept, because headers differ by metres from file
 * to file, and each metre turns a baseline of a kilometre by 0.2 mm.
 */
import { HOUR_MS, MINUTE_MS, dayOf } from '../../core/basics/time';
import { distance, triple, type Triple } from '../../core/basics/triple';
import { lowerBound } from '../../core/model/series';
import { locate } from '../../core/solver/locate';
import { Orbits } from '../../core/solver/model/arcs';
import { unpackObservations } from '../../formats/raw/packed';
import { hoursOf, readHour } from '../../store/raw/observations';
import { orbitReader } from '../../store/raw/orbits';
import { RawRecords, writingRaw, type BasePlace, type RawStation } from '../../store/raw/records';

const FIRST_MS = 10 * MINUTE_MS;
/** A header this near to the codes' position is believed, since it may be surveyed. */
export const NEAR_M = 50;
const MOST_HOURS_TRIED = 48;

async function placeIn(siteId: string, parts: RawStation[], hour: number): Promise<BasePlace | undefined> {
  const raw = await readHour(siteId, parts, hour);
  if (!raw) return undefined;
  const observations = unpackObservations(raw);
  const { timeMs } = observations;
  const first = { ...observations, timeMs: timeMs.subarray(0, lowerBound(timeMs, timeMs[0] + FIRST_MS)) };
  const locatedM = locate(first, new Orbits(await orbitReader(siteId)(dayOf(hour * HOUR_MS))));
  if (!locatedM) return undefined;
  const headerM = raw.setups[0].setup.roughEcefM;
  // By then a receiver has heard the orbits of all the satellites of those minutes.
  const settled = parts.some(({ hours }) => hours[hours.length - 1].endMs > timeMs[0] + 2 * FIRST_MS);
  const ecefM = headerM && distance(headerM, locatedM) < NEAR_M ? headerM : triple((c) => Math.round(locatedM[c]));
  return { hour, ecefM, settled };
}

/** Undefined while no hour of it has orbits. Earlier data replaces it, so that the order of the files does not matter. */
export async function placeOf(siteId: string, parts: RawStation[]): Promise<Triple | undefined> {
  const records = new RawRecords(siteId);
  const [kept, orbitDays] = await Promise.all([records.get('place', parts[0].name), records.numbers('orbits')]);
  const covered = (hour: number): boolean =>
    [-3, 0, 3].some((off) => orbitDays.includes(dayOf((hour + off) * HOUR_MS)));
  const hours = hoursOf(parts).filter((hour) => (!kept?.settled || hour < kept.hour) && covered(hour));
  for (const hour of hours.slice(0, MOST_HOURS_TRIED)) {
    const place = await placeIn(siteId, parts, hour);
    if (!place) continue;
    await writingRaw(siteId, (writable) => writable.put('place', [parts[0].name], place), 'relaxed');
    return place.ecefM;
  }
  return kept?.ecefM;
}
