import { numbersOf } from '../../model/grid';
import type { Grid } from '../../model/grid';
import { standardDeviation } from '../../statistics/moments';
import { COMPONENT_NAMES } from '../../basics/triple';
import { RESIDUAL_AXIS, TIME_AXIS, line, type Figure } from '../figures';
import type { Study } from '../study';
import { Trace } from '../trace';
import { REDUCED_NOTE } from './series';

const SIDES = ['rover', 'neighbour', 'computed', 'measured', 'misclosure'] as const;
type Side = (typeof SIDES)[number];

/** Collects two smoothed baselines, the link between their rovers, and the misclosure [6-11, 6-12]. */
export class Triangle {
  /** Per chosen component. */
  readonly #sums: Record<Side, { trace: Trace; squares: number; freedom: number }>[];

  constructor(
    private readonly study: Study,
    private readonly other: string,
    like: Grid,
  ) {
    const { components, window } = study.choices;
    this.#sums = components.map(
      () =>
        Object.fromEntries(
          SIDES.map((side) => [side, { trace: new Trace(window, like), squares: 0, freedom: 0 }]),
        ) as never,
    );
  }

  add(index: number, grid: Grid, rover: Float64Array, neighbour: Float64Array, measured?: Float64Array): void {
    const computed = neighbour.map((value, i) => value - rover[i]);
    const misclosure = measured && computed.map((value, i) => value - measured[i]);
    const sides = { rover, neighbour, computed, measured, misclosure };
    for (const side of SIDES) {
      const [values, sum] = [sides[side], this.#sums[index][side]];
      const numbers = values && numbersOf(values);
      if (!values || !numbers || numbers.length < 2) continue;
      sum.trace.add(grid, values);
      sum.squares += standardDeviation(numbers) ** 2 * (numbers.length - 1);
      sum.freedom += numbers.length - 1;
    }
  }

  figures(): Figure[] {
    const { study, other } = this;
    const { name } = study.rover;
    const { components } = study.choices;
    const { trace } = this.#sums[0].rover;
    const closed = this.#sums[0].misclosure.freedom > 0;
    if (trace.reduced) study.notes.add(REDUCED_NOTE);
    if (!closed)
      study.notes.add(`The triangle’s misclosure needs the baseline ${name}-${other}, and this window has none.`);

    const chart = { kind: 'chart', x: TIME_AXIS, y: RESIDUAL_AXIS, xs: trace.timesMs() } as const;
    const charts = this.#sums.flatMap((sums, i): Figure[] => {
      const both: Figure = {
        ...chart,
        title: `Both antennas, smoothed: ${COMPONENT_NAMES[components[i]]}`,
        reading: 'Zoom in: where the lines swing together, one antenna can correct the other.',
        lines: [line(name, sums.rover.trace.values, 'first'), line(other, sums.neighbour.trace.values, 'second')],
      };
      const misclosure: Figure = {
        ...chart,
        title: `Triangle: ${COMPONENT_NAMES[components[i]]}`,
        reading:
          'The misclosure is the computed link less the measured one, and stays near 0 even if an antenna moves.',
        lines: [
          line(`${other} less ${name}`, sums.computed.trace.values, 'first'),
          line('Measured link', sums.measured.trace.values, 'second'),
          line('Misclosure', sums.misclosure.trace.values, 'strong'),
        ],
      };
      return closed ? [both, misclosure] : [both];
    });
    if (!closed) return charts;
    return [
      ...charts,
      {
        kind: 'table',
        title: `Scatter in the triangle: ${name} and ${other}`,
        reading:
          'Where the measured link is quieter than the computed one, Method 2 rebuilds the noisier baseline with it.',
        columns: [
          { label: 'Component' },
          ...[name, other, 'computed link', 'measured link', 'misclosure'].map((side) => ({
            label: `s ${side} (mm)`,
            digits: 2,
          })),
        ],
        rows: this.#sums.map((sums, i) => [
          COMPONENT_NAMES[components[i]],
          ...SIDES.map((side) => Math.sqrt(sums[side].squares / sums[side].freedom)),
        ]),
      },
    ];
  }
}
