import { toAxes } from '../../core/alarms/limits';
import { isToScale, longAxisDeg, type Places } from '../../core/model/places';
import type { Place } from '../../core/model/planLayout';

export interface Chainage {
  /** In order along the structure. */
  stations: { name: string; at: number }[];
  /** The direction in which `at` counts metres. Without true places there is none, and `at` counts stations by name. */
  azimuthDeg?: number;
}

/** Along the limits' direction where the site has set one, and else along the line in which the stations spread. */
export function chainageOf(all: Places, names: string[], siteAzimuthDeg: number): Chainage {
  const placed = isToScale(all) ? names.filter((name) => all.places.has(name) && !all.loose.has(name)) : [];
  if (placed.length < 2) return { stations: names.map((name, i) => ({ name, at: i + 1 })) };
  const places = placed.map((name) => all.places.get(name) as Place);
  const azimuthDeg = siteAzimuthDeg || longAxisDeg(places);
  const along = places.map(({ x, y }) => toAxes([x, y, 0], azimuthDeg)[0]);
  const first = Math.min(...along);
  return {
    azimuthDeg,
    stations: placed.map((name, i) => ({ name, at: along[i] - first })).sort((a, b) => a.at - b.at),
  };
}
