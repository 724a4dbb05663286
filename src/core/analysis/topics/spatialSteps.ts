import { numbersOf } from '../../model/grid';
import type { BlockEpochs } from '../../methods/method';
import { centredSlots, gridOf } from '../../methods/slots';
import { correctGeometry, shiftAndScale, smoothed } from '../../methods/spatial/correction';
import { standardDeviation } from '../../statistics/moments';
import { SECOND_MS } from '../../basics/time';
import { COMPONENT_NAMES, type Component } from '../../basics/triple';
import { blockCutter } from '../blocks';
import { directed, partnerOf } from '../corrections';
import { Covariance } from '../covariance';
import { CORRELATION_AXIS, LAG_AXIS, RESIDUAL_AXIS, TIME_AXIS, line, secondsMark, type Figure } from '../figures';
import { timesOf } from '../stretch';
import type { Study } from '../study';

import { blockPeriodOf } from './temporalSteps';

function stepsOf(
  study: Study,
  other: string,
  blocks: BlockEpochs[],
  c: Component,
): { charts: Figure[]; row: (string | number)[] } {
  const { name } = study.rover;
  const grid = gridOf(blocks[0]);
  const raw = blocks.map((block) => centredSlots(grid, block, c));
  const [own, neighbour, link] = raw.map((slots) => smoothed(slots, grid.stepMs));
  const geometry = correctGeometry(own, neighbour, link);
  const { residual, lag, scale } = shiftAndScale(geometry.rover, geometry.neighbour);
  const [plain, smooth, rebuilt] = [raw, [own, neighbour], [geometry.rover, geometry.neighbour]].map(([a, b]) =>
    new Covariance(grid.length, grid.stepMs, study.kernels.fft).add(a, b),
  );
  const lagSeconds = (lag * grid.stepMs) / SECOND_MS;
  const component = COMPONENT_NAMES[c];
  const chart = { kind: 'chart', x: TIME_AXIS, y: RESIDUAL_AXIS, xs: timesOf(grid) } as const;
  const spreads = [raw[0], own, geometry.rover, residual].map((slots) => standardDeviation(numbersOf(slots)));
  return {
    row: [component, geometry.taken, lagSeconds, scale, ...spreads],
    charts: [
      {
        ...chart,
        title: `1. Smoothed over 40 s: ${component}`,
        reading: 'Smoothing takes the white noise out of both antennas, and leaves their multipath.',
        lines: [line(`${name}, raw`, raw[0], 'faint'), line(name, own, 'first'), line(other, neighbour, 'second')],
      },
      {
        ...chart,
        title: `2. Geometric correction (${geometry.taken}): ${component}`,
        reading:
          'Where a link between the two was measured and is quiet, the noisier antenna is rebuilt from the other.',
        lines: [
          line(name, geometry.rover, 'first'),
          line(other, geometry.neighbour, 'second'),
          ...(link ? [line('Measured link', link, 'muted')] : []),
        ],
      },
      {
        kind: 'chart',
        title: `3. Search for the lag: ${component}`,
        reading: 'The neighbour is moved by the lag at which the line “After step 2” peaks.',
        marks: [secondsMark(lagSeconds, rebuilt.correlations()[rebuilt.reach + lag])],
        x: LAG_AXIS,
        y: CORRELATION_AXIS,
        xs: plain.lagsSeconds(),
        lines: [
          line('Raw', plain.correlations(), 'muted'),
          line('Smoothed', smooth.correlations(), 'second', 'dashed'),
          line('After step 2', rebuilt.correlations(), 'first'),
        ],
      },
      {
        ...chart,
        title: `4. Shifted, scaled and subtracted: ${component}`,
        reading: 'The better the moved neighbour matches, the flatter the result.',
        lines: [
          line(name, geometry.rover, 'first'),
          line(
            `${other}, shifted and scaled`,
            residual.map((value, i) => geometry.rover[i] - value),
            'second',
          ),
          line('Result', residual, 'strong'),
        ],
      },
    ],
  };
}

export async function spatialSteps(study: Study): Promise<Figure[]> {
  const period = blockPeriodOf(study);
  const partner = await partnerOf(study);
  if (!partner) throw study.alone();
  const other = partner.neighbour.name;
  let blocks: (BlockEpochs | undefined)[] = [];
  for await (const { own, others } of study.walk(partner.baselines, { window: period })) {
    blocks = [own, others[0], directed(others[1], partner)].map((each) => blockCutter(each)(period));
  }
  if (!blocks[0] || !blocks[1]) throw study.noBlock(period, blocks[0] ? other : study.rover.name);
  const present = blocks.filter((block) => block !== undefined);
  const steps = study.choices.components.map((c) => stepsOf(study, other, present, c));
  return [
    ...steps.flatMap(({ charts }) => charts),
    {
      kind: 'table',
      title: `Method 2 in this block: ${study.rover.name} with ${other}`,
      reading: 'From left to right, s shows what each step has left.',
      columns: [
        { label: 'Component' },
        { label: 'Geometric case' },
        { label: 'Lag (s)', digits: 1 },
        { label: 'Scale', digits: 3 },
        ...['raw', 'smoothed', 'after step 2', 'at the end'].map((step) => ({ label: `s ${step} (mm)`, digits: 2 })),
      ],
      rows: steps.map(({ row }) => row),
    },
  ];
}
