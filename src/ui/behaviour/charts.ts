/** The charts of an account, as data that the screen and the report both draw. */
import type { Period } from '../../core/basics/time';
import { COMPONENT_NAMES, type Component } from '../../core/basics/triple';
import type { BehaviourAccount, Course, PartAccount, Scatter } from '../../core/behaviour/account';
import { median } from '../../core/statistics/median';
import type { ChartSpec } from '../parts/chart';
import { labelOf, lagText } from './words';

/** A young model's band is far wider than anything else, and would flatten the chart. */
const WIDEST_BAND = 2.5;

export interface BehaviourChart {
  title: string;
  reading: string;
  spec: ChartSpec;
  /** Stretches of time to shade, each with a colour's name in the theme. */
  shades: { periods: Period[]; colour: string }[];
}

function departureRange({ departureMm, bandMm }: Course): [number, number] {
  const known = departureMm.filter(Number.isFinite);
  const reachMm = Math.min(WIDEST_BAND * median(bandMm), Math.max(...bandMm.filter(Number.isFinite)));
  return [1.05 * Math.min(-reachMm, ...known), 1.05 * Math.max(reachMm, ...known)];
}

export function timeCharts(account: BehaviourAccount, c: Component, period?: Period): BehaviourChart[] {
  const { learning, widened, parts } = account;
  const course = account.courses[c];
  const [first, last] = [course.timeMs[0], course.timeMs[course.timeMs.length - 1]];
  const xRange: [number, number] = period ? [period.startMs, period.endMs] : [first, last];
  const common = { x: course.timeMs, xScale: 'time', xRange, yLabel: `${COMPONENT_NAMES[c]} (mm)` } as const;
  const shades = [
    { periods: [{ startMs: learning.beganMs, endMs: learning.endedMs ?? xRange[1] }], colour: 'accent' },
    { periods: widened, colour: 'amber' },
  ];
  const shading = `Blue shading is the learning period${widened.length > 0 ? ', and amber is where an influence was missing or out of range' : ''}.`;
  return [
    {
      title: 'Measured and expected',
      reading: `Each block was predicted from the blocks before it. ${shading}`,
      shades,
      spec: {
        ...common,
        lines: [
          { label: 'Measured', values: course.measuredMm, colour: 'series-pale' },
          { label: 'Expected', values: course.expectedMm, colour: 'text', width: 1 },
        ],
      },
    },
    {
      title: 'Departure',
      reading:
        'The departure is measured less expected, and is what the lights judge. One block between the dashes is unremarkable.',
      shades,
      spec: {
        ...common,
        yRange: departureRange(course),
        lines: [
          { label: 'Departure', values: course.departureMm, colour: 'series-1', width: 1 },
          { label: 'Band, upper', values: course.bandMm, colour: 'green', style: 'dashed', width: 1 },
          { label: 'Band, lower', values: course.bandMm.map((mm) => -mm), colour: 'green', style: 'dashed', width: 1 },
        ],
      },
    },
    {
      title: 'Parts of the expected',
      reading:
        'What each part adds, by the latest model. Parts that rise and fall together cannot be told apart exactly.',
      shades: [],
      spec: {
        ...common,
        x: account.timeMs,
        lines: parts.map((part, k) => ({ label: labelOf(part), values: part.mm[c], colour: `series-${(k % 6) + 1}` })),
      },
    },
  ];
}

/** The curve at each reading, straight between its points. */
function curveAt({ readings, curve }: Scatter, c: Component): number[] {
  let k = 0;
  return readings.map((value) => {
    while (k < curve.readings.length - 2 && curve.readings[k + 1] < value) k++;
    const share = (value - curve.readings[k]) / (curve.readings[k + 1] - curve.readings[k]);
    return curve.mm[c][k] + share * (curve.mm[c][k + 1] - curve.mm[c][k]);
  });
}

export function influenceCharts(parts: PartAccount[], c: Component): BehaviourChart[] {
  return parts.flatMap(({ name, learnt }): BehaviourChart[] => {
    if (!learnt || learnt.scatter.curve.readings.length < 2) return [];
    const { scatter, lag } = learnt;
    return [
      {
        title: `Against ${name}`,
        reading: 'The displacement with the other parts taken off. Points away from the line are departures.',
        shades: [],
        spec: {
          x: scatter.readings,
          xLabel: lag.ms === 0 ? name : `${name}, ${lagText(lag)}`,
          yLabel: `${COMPONENT_NAMES[c]} (mm)`,
          lines: [
            { label: 'Measured', values: scatter.measuredMm[c], colour: 'series-pale', style: 'points' },
            { label: 'Expected', values: curveAt(scatter, c), colour: 'text' },
          ],
        },
      },
    ];
  });
}
