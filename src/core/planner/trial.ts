import { RADIANS_PER_DEGREE } from '../basics/geodesy';
import { roofScenario, type Scenario } from '../simulation/scenario';
import type { Surroundings } from './surroundings';

const SPACING_M = 0.5;

/** Plan positions, in steps of the spacing from where the plan's distances were measured. */
const LAYOUTS = {
  single: [[0, 0]],
  pair: [
    [0, 0],
    [1, 0],
  ],
  array: [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => [x, y])),
};

export type Layout = keyof typeof LAYOUTS;

export type Trial = Pick<Scenario, 'seed' | 'days' | 'intervalSeconds' | 'shielding'> & { layout: Layout };

/** A wall that some antenna of the layout would stand in or behind. */
export function wallInTheWay({ reflectors }: Surroundings, layout: Layout): string | undefined {
  return reflectors.find((each) => {
    if (each.kind !== 'wall') return false;
    const azimuth = each.azimuthDeg * RADIANS_PER_DEGREE;
    return LAYOUTS[layout].some(
      ([x, y]) => SPACING_M * (x * Math.sin(azimuth) + y * Math.cos(azimuth)) >= each.distanceM,
    );
  })?.name;
}

/** Still antennas t1, t2 and so on in the planned surroundings, with a link between the first two. */
export function trialScenario(surroundings: Surroundings, { layout, ...trial }: Trial): Scenario {
  const antennas = LAYOUTS[layout].map(([x, y], i) => ({ name: `t${i + 1}`, x: SPACING_M * x, y: SPACING_M * y }));
  return roofScenario({ ...trial, surroundings, antennas, links: antennas.length > 1 ? [['t1', 't2']] : [] });
}
