import { numbersOf, offGrid } from '../../model/grid';
import type { Site } from '../../model/site';
import { baselineName, linkBetween, roversOf } from '../../model/stations';
import { mean, standardDeviation } from '../../statistics/moments';
import { SECOND_MS } from '../../basics/time';
import { triple, type Component } from '../../basics/triple';
import { Flag } from '../../model/verdict';
import { roverInput, testedMethod, type Estimate } from '../blockTest';
import { explainRow, type BlockEpochs, type Group, type StepContext } from '../method';
import { plainEstimate } from '../original';
import { centredSlots, gridOf, shifted } from '../slots';
import { correctGeometry, shiftAndScale, smoothed } from './correction';

/** The lag and the scale. */
const SPENT_FREEDOM = 2;
/** The share of the rover's epochs that must meet the neighbour's. */
const LEAST_OVERLAP = 0.5;

/** Undefined where the three have too few epochs in common. */
export function spatialEstimate(
  block: BlockEpochs,
  neighbour: BlockEpochs,
  link: BlockEpochs | undefined,
): Estimate | undefined {
  const grid = gridOf(block);
  const g = (source: BlockEpochs, c: Component): Float64Array => smoothed(centredSlots(grid, source, c), grid.stepMs);
  const geometry = triple((c) => correctGeometry(g(block, c), g(neighbour, c), link && g(link, c)));
  const fits = triple((c) => shiftAndScale(geometry[c].rover, geometry[c].neighbour));
  const residuals = triple((c) => offGrid(grid, block.timeMs, fits[c].residual));
  const overlap = triple((c) => numbersOf(residuals[c]));
  const epochs = block.timeMs.length;
  if (overlap.some(({ length }) => length < Math.max(LEAST_OVERLAP * epochs, SPENT_FREEDOM + 2))) return undefined;
  return {
    sMm: triple((c) => standardDeviation(overlap[c])),
    spent: triple((c) => SPENT_FREEDOM + epochs - overlap[c].length),
    correctedMm: triple((c) => shifted(residuals[c], mean(block.enuMm[c]) - mean(overlap[c]))),
    explain: () => ({
      rows: [
        explainRow('s before correction (mm)', plainEstimate(block).sMm),
        { label: 'Geometric case', values: triple((c) => geometry[c].taken) },
        explainRow(
          'Lag (s)',
          triple((c) => (fits[c].lag * grid.stepMs) / SECOND_MS),
          grid.stepMs < SECOND_MS ? 1 : 0,
        ),
        explainRow(
          'Scale',
          triple((c) => fits[c].scale),
          3,
        ),
      ],
      notes: [],
    }),
  };
}

function estimate(
  block: BlockEpochs,
  [neighbour, link]: readonly (BlockEpochs | undefined)[],
  { inputs }: StepContext,
): Estimate {
  const name = inputs[1]?.name;
  const result =
    neighbour && (spatialEstimate(block, neighbour, link) ?? (link && spatialEstimate(block, neighbour, undefined)));
  if (result) {
    const notes = [
      `The neighbour is ${name}. Its multipath is shifted, scaled and subtracted; the mean stays as it was.`,
    ];
    return { ...result, explain: () => ({ rows: result.explain?.().rows ?? [], notes }) };
  }
  const cause =
    name === undefined ? 'This station has no neighbour' : `The neighbour ${name} has too little data in this block`;
  const notes = [`${cause}, so Method 2 fell back to the original test, with no correction.`];
  return { ...plainEstimate(block), flags: Flag.fallback, explain: () => ({ rows: [], notes }) };
}

function groups(site: Site, neighbours: ReadonlyMap<string, string>): Group[] {
  const rovers = roversOf(site);
  return rovers.map((rover) => {
    const others = rovers.filter(({ station }) => station.name !== rover.station.name);
    const neighbour =
      others.find(({ station }) => station.name === rover.station.neighbour) ??
      others.find(({ name }) => name === neighbours.get(rover.name));
    const link = neighbour && linkBetween(site, rover.station.name, neighbour.station.name);
    const inputs = [roverInput(rover)];
    if (neighbour) inputs.push(roverInput(neighbour));
    if (link) inputs.push({ baselineId: link.baseline.id, name: baselineName(link.baseline), sign: link.sign });
    return { inputs, outputs: [rover.name] };
  });
}

export const spatial = testedMethod(
  {
    label: 'Spatial (Method 2)',
    summary: 'Removes the multipath that a neighbouring antenna sees too before the test.',
    groups,
  },
  estimate,
);
