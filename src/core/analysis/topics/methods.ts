import { InputError } from '../../errors';
import type { Estimate } from '../../methods/blockTest';
import type { Rover } from '../../stations';
import { mean } from '../../statistics/moments';
import { COMPONENT_NAMES, norm, triple, type Triple } from '../../triple';
import { blockCutter } from '../blocks';
import { blocksIn, correctionNames, correctionsOf, partnerOf, spatialCorrection } from '../corrections';
import { RESIDUAL_AXIS, TIME_AXIS, componentColumns, line, type Figure, type Line } from '../figures';
import { numbersOf } from '../../methods/spatial/correction';
import { gainPercent } from '../quality';
import { Study } from '../study';
import { nearbyRovers } from './array';

interface Result {
  meanMm: Triple;
  sMm: Triple;
}

/** One per block, with a result per correction; NaN where there is none. */
type Row = { startMs: number; results: Result[] };

const resultOf = (estimate: Estimate | undefined): Result => ({
  meanMm: triple((c) => (estimate ? mean(numbersOf(estimate.correctedMm[c])) : NaN)),
  sMm: estimate?.sMm ?? [NaN, NaN, NaN],
});

const average = (rows: Row[], method: number, of: (result: Result) => number): number =>
  mean(rows.map(({ results }) => of(results[method])).filter(Number.isFinite));

const pointError = ({ sMm }: Result): number => norm(sMm);

/** Original, Method 1 and Method 2; with `neighbour`, only Method 2 with that one. */
async function rowsOf(study: Study, neighbour?: Rover): Promise<Row[]> {
  const other = neighbour ?? study.neighbourOf();
  const partner = other && partnerOf(study, study.rover, other);
  const rows: Row[] = [];
  for await (const { piece, own, others } of study.walk(partner?.baselines)) {
    const corrections =
      neighbour && partner ? [spatialCorrection(partner, others)] : correctionsOf(study, partner, others);
    const cut = blockCutter(own);
    for (const period of blocksIn(study, piece)) {
      const block = cut(period);
      rows.push({ startMs: period.startMs, results: corrections.map((correct) => resultOf(block && correct(block))) });
    }
  }
  return rows;
}

export async function methods(study: Study): Promise<Figure[]> {
  const { components } = study.choices;
  const { name } = study.rover;
  const neighbour = study.neighbourOf();
  const names = correctionNames(neighbour && partnerOf(study, study.rover, neighbour));
  const rows = await rowsOf(study);
  if (Number.isNaN(average(rows, 0, pointError))) throw study.noData();
  const chart = { kind: 'chart', x: TIME_AXIS, xs: Float64Array.from(rows, ({ startMs }) => startMs) } as const;
  const lines = (of: (result: Result) => number): Line[] =>
    names.map(({ label, tone }, m) =>
      line(
        label,
        rows.map(({ results }) => of(results[m])),
        tone,
      ),
    );

  return [
    {
      kind: 'table',
      title: `Mean block s per method: ${name}`,
      reading: 'A smaller s lets the test see smaller movements, and also makes false alarms more frequent.',
      columns: [
        { label: 'Method' },
        ...componentColumns(components, 's * (mm)', 2),
        { label: 'Point error sₚ (mm)', digits: 2 },
        { label: 'Gain (%)', digits: 1 },
      ],
      rows: names.map(({ label }, m) => [
        label,
        ...components.map((c) => average(rows, m, ({ sMm }) => sMm[c])),
        average(rows, m, pointError),
        gainPercent(average(rows, 0, pointError), average(rows, m, pointError)),
      ]),
    },
    {
      ...chart,
      title: `Point error of each block: ${name}`,
      reading: 'The gap below the grey line is what each method removes.',
      y: { label: 'Point error sₚ (mm)' },
      lines: lines(pointError),
    },
    ...components.flatMap((c): Figure[] => [
      {
        ...chart,
        title: `Block means: ${name}, ${COMPONENT_NAMES[c]}`,
        reading: 'The lines lie on one another, because both methods leave a block’s mean where it was.',
        y: RESIDUAL_AXIS,
        lines: lines(({ meanMm }) => meanMm[c]),
      },
      {
        ...chart,
        title: `Block s: ${name}, ${COMPONENT_NAMES[c]}`,
        reading: 'This is the scatter that each block’s mean is tested against.',
        y: { label: 's (mm)' },
        lines: lines(({ sMm }) => sMm[c]),
      },
    ]),
  ];
}

export async function stationsByMethod(study: Study): Promise<Figure[]> {
  const { site, choices, source, kernels } = study;
  const rovers = nearbyRovers(study);
  const quiet = { ...source, progress: () => undefined };
  const own = new Study(site, choices, quiet, kernels);
  const table: (string | number)[][] = [];
  const byNeighbour: { name: string; value: number }[] = [];
  for (const rover of study.counting(study.rovers.filter((each) => rovers.includes(each)))) {
    const each =
      rover === study.rover
        ? own
        : new Study(site, { ...choices, station: rover.name, other: undefined }, quiet, kernels);
    const neighbour = each.neighbourOf();
    const rows = await rowsOf(each).catch((error) =>
      error instanceof InputError && each !== own ? [] : Promise.reject(error),
    );
    const [plain, first, second = NaN] = (neighbour ? [0, 1, 2] : [0, 1]).map((m) => average(rows, m, pointError));
    table.push([
      rover.name,
      plain,
      first,
      second,
      gainPercent(plain, first),
      gainPercent(plain, second),
      neighbour?.name ?? '',
    ]);
    if (each !== own) byNeighbour.push({ name: rover.name, value: average(await rowsOf(own, rover), 0, pointError) });
    each.notes.forEach((note) => study.notes.add(note));
  }
  const quantity = { label: 'Mean block sₚ (mm)', digits: 2 };
  const figures: Figure[] = [
    {
      kind: 'bars',
      title: 'Every station after Method 1',
      reading: 'Bars of about one length mean that the method works alike across the site.',
      quantity,
      items: table.map(([name, , value]) => ({ name: String(name), value: Number(value) })),
    },
    {
      kind: 'bars',
      title: `${study.rover.name} after Method 2, by neighbour`,
      reading: 'The shortest bar is the neighbour that corrects this station best.',
      quantity,
      items: byNeighbour,
    },
    {
      kind: 'table',
      title: 'Mean block point error of every station',
      reading: 'The gain is how much smaller a method makes the scatter within a block.',
      columns: [
        { label: 'Station' },
        ...['Original', 'Method 1', 'Method 2'].map((method) => ({ label: `${method} (mm)`, digits: 2 })),
        ...['Method 1', 'Method 2'].map((method) => ({ label: `Gain ${method} (%)`, digits: 1 })),
        { label: 'Neighbour' },
      ],
      rows: table,
    },
  ];
  return figures.filter((figure) => figure.kind !== 'bars' || figure.items.length > 0);
}
