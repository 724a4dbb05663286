import { COMPONENT_NAMES } from '../../basics/triple';
import { RESIDUAL_AXIS, TIME_AXIS, line, type Figure } from '../figures';
import { piecesOf } from '../stretch';
import type { Study } from '../study';
import { Trace } from '../trace';

export const REDUCED_NOTE = 'The window is long, so its series keep the lowest and highest value of each short span.';

export async function series(study: Study): Promise<Figure[]> {
  const { window, components } = study.choices;
  let traces: { raw: Trace; cleaned: Trace }[] | undefined;
  for (const piece of study.counting(piecesOf(window))) {
    const stretch = await study.stretch(study.rover.baseline, piece);
    if (!stretch) continue;
    const { grid, rawMm, cleanedMm } = stretch;
    traces ??= components.map(() => ({ raw: new Trace(window, grid), cleaned: new Trace(window, grid) }));
    traces.forEach(({ raw, cleaned }, i) => {
      raw.add(grid, rawMm[components[i]]);
      cleaned.add(grid, cleanedMm[components[i]]);
    });
  }
  if (!traces) throw study.noData();
  if (traces[0].raw.reduced) study.notes.add(REDUCED_NOTE);

  return traces.flatMap(({ raw, cleaned }, i): Figure[] => {
    const subject = `${study.rover.name}, ${COMPONENT_NAMES[components[i]]}`;
    const chart = { kind: 'chart', x: TIME_AXIS, y: RESIDUAL_AXIS, xs: raw.timesMs() } as const;
    const cleanedLine = line('Cleaned', cleaned.values, 'first');
    return [
      {
        ...chart,
        title: `Raw against cleaned: ${subject}`,
        reading: 'Grey spikes that stand out of the cleaned line are outliers, mostly wrong fixes.',
        lines: [line('Raw', raw.values, 'muted'), cleanedLine],
      },
      {
        ...chart,
        title: `Cleaned: ${subject}`,
        reading: 'Waves of minutes are multipath, and the fuzz on them is the receivers’ own noise.',
        lines: [cleanedLine],
      },
    ];
  });
}
