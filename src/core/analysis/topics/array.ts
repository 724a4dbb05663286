import { compareNames } from '../../model/site';
import { planPositions, type Rover } from '../../model/stations';
import { mean } from '../../statistics/moments';
import { DAY_MS } from '../../basics/time';
import { COMPONENT_NAMES } from '../../basics/triple';
import { Covariance, peakOf, type Peak } from '../covariance';
import { componentColumns, type Column, type Figure, type ValuesFigure } from '../figures';
import type { QualityFigures } from '../quality';
import { lengthMs, smoothedOver } from '../stretch';
import type { Study } from '../study';
import { qualityOver } from './comparison';

const MOST_STATIONS = 36;
/** Pairs times epochs of one piece: nine stations for a day at 1 Hz fit. */
const MOST_PAIR_EPOCHS = 4e6;

/** The chosen station first, then the nearest. */
export function nearbyRovers(study: Study): Rover[] {
  const all = [study.rover, ...study.othersByDistance()];
  if (all.length > MOST_STATIONS)
    study.notes.add(`Only the ${MOST_STATIONS} stations nearest to ${study.rover.name} are shown.`);
  return all.slice(0, MOST_STATIONS);
}

/** Per component: `raw[a][b]` for every b < a, and `smooth[a]` against the first rover. */
async function peaksOf(study: Study, rovers: Rover[]): Promise<{ raw: Peak[][]; smooth: Peak[] }[]> {
  const { components, smoothSeconds, window } = study.choices;
  const pairs = (rovers.length * (rovers.length - 1)) / 2;
  const leastStepMs = (Math.min(DAY_MS, lengthMs(window)) * pairs) / MOST_PAIR_EPOCHS;
  let sums: { raw: Covariance[][]; smooth: Covariance[] }[] = [];
  for await (const { own, others } of study.walk(
    rovers.slice(1).map(({ baseline }) => baseline),
    { leastStepMs },
  )) {
    const { grid } = own;
    study.checkSmoothing(grid.stepMs);
    const empty = (): Covariance => new Covariance(study.epochsAt(grid.stepMs), grid.stepMs, study.kernels.fft);
    if (sums.length === 0) {
      sums = components.map(() => ({
        raw: rovers.map((_, a) => Array.from({ length: a }, empty)),
        smooth: rovers.map(empty),
      }));
    }
    for (const [i, { raw, smooth }] of sums.entries()) {
      const [plain, smoothed] = [0, smoothSeconds].map((seconds) =>
        [own, ...others].map(
          (each) => each && smooth[0].prepare(smoothedOver(each.cleanedMm[components[i]], grid, seconds)),
        ),
      );
      raw.forEach((row, a) => row.forEach((sum, b) => plain[a] && plain[b] && sum.addPrepared(plain[b], plain[a])));
      smoothed.forEach((each, a) => each && smooth[a].addPrepared(smoothed[0]!, each));
    }
  }
  return sums.map(({ raw, smooth }) => ({
    raw: raw.map((row) => row.map((sum) => peakOf(sum))),
    smooth: smooth.map((sum) => peakOf(sum)),
  }));
}

const isPlaced = ({ station }: Rover): boolean => station.x !== undefined && station.y !== undefined;

/** The means over the stations that share a row or a column of the plan, as in Figures 6.23 and A.10. */
export function rowsAndColumns(study: Study, rovers: Rover[], columns: Column[], values: number[][]): Figure[] {
  if (!rovers.every(isPlaced)) return [];
  const places = planPositions(study.rovers);
  const rows = (['y', 'x'] as const).flatMap((axis) => {
    const keys = rovers.map(({ name }) => Math.round(100 * places.get(name)![axis]));
    return [...new Set(keys)]
      .sort((a, b) => a - b)
      .flatMap((key) => {
        const members = rovers.flatMap((_, i) => (keys[i] === key ? [i] : []));
        const names = members.map((i) => rovers[i].name).sort(compareNames);
        const means = columns.map((_, k) => mean(members.map((i) => values[i][k]).filter(Number.isFinite)));
        return members.length > 1 ? [[`${axis === 'y' ? 'Row' : 'Column'} ${names.join(', ')}`, ...means]] : [];
      });
  });
  if (rows.length < 2) return [];
  const reading = 'Values that change from row to row, but not along them, point to a reflector parallel to the rows.';
  return [
    {
      kind: 'table',
      title: 'Means by row and column of the plan',
      reading,
      columns: [{ label: 'Stations' }, ...columns],
      rows,
    },
  ];
}

export async function array(study: Study): Promise<Figure[]> {
  if (study.rovers.length < 2) throw study.alone();
  const { components, window } = study.choices;
  const { name } = study.rover;
  const rovers = nearbyRovers(study);
  if (!rovers.every(isPlaced))
    study.notes.add('Stations without a plan position stand in a made-up grid. Place them in the settings.');
  const peaks = await peaksOf(study, rovers);
  const qualities: QualityFigures[] = [];
  for (const rover of study.counting(rovers)) qualities.push(await qualityOver(study, rover, window));

  const order = [...rovers.keys()].sort((a, b) => compareNames(rovers[a].name, rovers[b].name));
  const between = (a: number, b: number): number =>
    a === b ? 1 : mean(peaks.map(({ raw }) => raw[Math.max(a, b)][Math.min(a, b)].correlation));
  const scope = components.length === 1 ? COMPONENT_NAMES[components[0]] : 'mean of the components';
  const places = planPositions(study.rovers);
  const onPlan = (value: (index: number) => number): Pick<ValuesFigure, 'kind' | 'items'> => ({
    kind: 'plan',
    items: order.map((a) => ({ name: rovers[a].name, value: value(a), ...places.get(rovers[a].name) })),
  });
  const [pointError, outliers] = [
    { label: 'Point error sₚ (mm)', digits: 1 },
    { label: 'Outliers, mean (%)', digits: 2 },
  ];
  return [
    {
      kind: 'matrix',
      title: `Correlation matrix: ${scope}`,
      reading: 'Each cell is the highest correlation of two antennas: the nearer to 1, the more errors they share.',
      names: order.map((a) => rovers[a].name),
      correlations: order.map((a) => order.map((b) => between(a, b))),
    },
    {
      ...onPlan((a) => between(0, a)),
      title: `Correlation with ${name} on the plan`,
      reading: 'It should fall with distance, and falls fastest towards a reflector.',
      quantity: { label: `Correlation, ${scope}`, digits: 2 },
    },
    {
      ...onPlan((a) => qualities[a].sMm[3]),
      title: 'Point error on the plan',
      reading: 'Antennas with larger values scatter more, often because they stand nearer to a reflector.',
      quantity: pointError,
    },
    {
      ...onPlan((a) => qualities[a].outlierPercent[3]),
      title: 'Outliers on the plan',
      reading: 'Antennas with larger values have more wrong fixes, often because more of their sky is hidden.',
      quantity: outliers,
    },
    {
      kind: 'table',
      title: `Peaks against ${name}`,
      reading: 'The station with the highest smoothed peak is the best neighbour for Method 2.',
      columns: [
        { label: 'Station' },
        ...componentColumns(components, 'Peak *', 2),
        { label: 'Mean peak', digits: 2 },
        ...componentColumns(components, 'Smoothed peak *', 2),
        ...componentColumns(components, 'Smoothed lag * (s)', 1),
      ],
      rows: order
        .filter((a) => a > 0)
        .map((a) => [
          rovers[a].name,
          ...peaks.map(({ raw }) => raw[a][0].correlation),
          between(0, a),
          ...peaks.map(({ smooth }) => smooth[a].correlation),
          ...peaks.map(({ smooth }) => smooth[a].lagSeconds),
        ]),
    },
    ...rowsAndColumns(
      study,
      rovers,
      [pointError, outliers],
      qualities.map(({ sMm, outlierPercent }) => [sMm[3], outlierPercent[3]]),
    ),
  ];
}
