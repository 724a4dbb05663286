import { blockMsOf, type Site } from '../../model/site';
import { pointsOf } from '../../model/stations';

import { Flag } from '../../model/verdict';
import { groupPerRover, roverInput } from '../blockTest';
import type { Group, Method } from '../method';
import { startAntenna, watchAntenna, type Antenna } from './antenna';
import { rebasePoint, startPoint, watchPoint, type PointState } from './point';
import { carryRedOver, rebaseWatch } from './watch';

interface State {
  antennas: Antenna[];
  point: PointState | null;
}

function groups(site: Site): Group[] {
  const points = pointsOf(site).map(({ name, members }) => ({
    inputs: members.map(roverInput),
    outputs: [...members.map((member) => member.name), name],
  }));
  const alone = groupPerRover(site).filter(
    ({ outputs }) => !points.some((point) => point.outputs.includes(outputs[0])),
  );
  return [...points, ...alone];
}

export const calibrated: Method<State> = {
  label: 'Calibrated',
  summary:
    'Subtracts the multipath of earlier days, averages the stations of a point, and tests against the noise it has learnt.',
  groups,

  start: ({ inputs, outputs }, settings) => ({
    antennas: inputs.map(() => startAntenna(blockMsOf(settings))),
    point: outputs.length > inputs.length ? startPoint(inputs.length, blockMsOf(settings)) : null,
  }),

  step({ antennas, point }, blocks, context) {
    const watched = antennas.map((antenna, i) => {
      const block = blocks[i];
      return block && watchAntenna(antenna, block, context);
    });
    const findings = watched.map((result) => result?.finding);
    if (!point) return findings;
    const { finding, suspects } = watchPoint(
      point,
      watched.map((result) => result?.sample),
      context,
    );
    const flagged = findings.map((own, i) =>
      own && suspects.includes(i) ? { ...own, flags: own.flags | Flag.suspect } : own,
    );
    return [...flagged, finding];
  },

  rebase({ antennas, point }, input, forget, settings) {
    if (forget) antennas[input] = startAntenna(blockMsOf(settings));
    else rebaseWatch(antennas[input].watch);
    if (point) rebasePoint(point, input, forget);
  },

  carryOver(from, to) {
    from.antennas.forEach(({ watch }, i) => carryRedOver(watch, to.antennas[i].watch));
    if (!from.point || !to.point) return;
    const { departures, watch, ties, lastMm, latelyMm } = from.point;
    carryRedOver(watch, to.point.watch);
    for (const [i, own] of to.point.departures.entries()) carryRedOver(departures[i], own);
    Object.assign(to.point, { ties, lastMm, latelyMm });
  },
};
