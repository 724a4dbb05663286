import { counted } from '../../../core/basics/words';
import type { Light } from '../../../core/model/light';
import { pictureFit } from '../../../core/model/pictureFit';
import { isToScale, placesOf, type Places } from '../../../core/model/places';
import type { Place } from '../../../core/model/planLayout';
import type { Site } from '../../../core/model/site';
import type { Verdict } from '../../../core/model/verdict';
import type { Picture } from '../../../app/site/pictures.svelte';
import type { ShownRow } from '../../../app/site/shownLights';
import type { Overview } from '../../../workers/monitor/overview';

export interface PlanMark extends Place {
  name: string;
  light: Light;
  verdict: Verdict;
  /** Its place is not known. */
  loose: boolean;
}

export interface Backdrop {
  picture: Picture;
  groundOf(right: number, down: number): Place;
}

export const sitePlaces = (site: Site, { rows }: Overview): Places =>
  placesOf(site, new Map(rows.flatMap(({ name, references: [first] }) => (first ? [[name, first.positionMm]] : []))));

/** A mark per station. One that was red when last seen stays so. Points and differences have no place. */
export const marksOf = ({ places, loose }: Places, rows: readonly ShownRow[]): PlanMark[] =>
  rows.flatMap(({ name, concern, seen, verdict }) => {
    const place = places.get(name);
    const shown = concern === 'red' && seen ? seen : verdict;
    return place ? [{ ...place, name, verdict: shown, light: concern, loose: loose.has(name) }] : [];
  });

export function backdropOf(site: Site, { places, loose }: Places, picture: Picture | undefined): Backdrop | undefined {
  const known = new Map([...places].filter(([name]) => !loose.has(name)));
  const groundOf = site.pictureFit && pictureFit(site.pictureFit, known);
  return picture && groundOf && { picture, groundOf };
}

export const planTitle = (places: Places): string => (isToScale(places) ? 'Plan' : 'Schematic');

/** How far the drawing can be trusted. */
export function planCaveat({ source, loose, contradictsData }: Places): string {
  if (source === 'none') return 'The files do not tell where the stations stand, so this grid shows no true places.';
  const origin = {
    data: 'The places come from the data.',
    typed: 'The places are as typed in the settings.',
    arranged: `The stations were arranged by hand, and ${contradictsData ? 'not as the data places them' : 'not to scale'}.`,
  }[source];
  return loose.size === 0 ? origin : `${origin} Not known, and set below with a “?”: ${counted(loose.size, 'place')}.`;
}

/** The level line from one station to another, in metres, if both stand apart in true places. */
export function lineBetween(
  all: Places,
  { from, to }: { from: string; to: string },
): (Place & { lengthM: number }) | undefined {
  const [a, b] = [from, to].map((name) => (isToScale(all) && !all.loose.has(name) ? all.places.get(name) : undefined));
  const lengthM = a && b && Math.hypot(b.x - a.x, b.y - a.y);
  return lengthM ? { x: b.x - a.x, y: b.y - a.y, lengthM } : undefined;
}
