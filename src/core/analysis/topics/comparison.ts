import type { Rover } from '../../model/stations';
import { DAY_MS, NOMINAL_REPEAT_MS, formatDate, formatIso, type Period } from '../../basics/time';
import type { Figure } from '../figures';
import { QualitySum, gainPercent, type QualityFigures } from '../quality';
import { lengthMs, movedBy, piecesOf } from '../stretch';
import type { Study } from '../study';
import { QUALITY_COLUMNS, qualityCells } from './quality';

/** The whole number of the satellites' repeat times that comes nearest to so many days [5.3]. */
export const sameSkyShiftMs = (days: number): number =>
  Math.round((days * DAY_MS) / NOMINAL_REPEAT_MS) * NOMINAL_REPEAT_MS;

export async function qualityOver(study: Study, { baseline }: Rover, window: Period): Promise<QualityFigures> {
  const sum = new QualitySum();
  for (const piece of piecesOf(window)) sum.add(await study.stretch(baseline, piece));
  return sum.figures(lengthMs(window));
}

export async function comparison(study: Study): Promise<Figure[]> {
  const { cases, shift, window } = study.choices;
  const others = study.rovers
    .filter((rover) => rover !== study.rover)
    .map(({ name }) => ({ station: name, daysLater: 0 }));
  const chosen = [{ station: study.rover.name, daysLater: 0 }, ...(cases.length > 0 ? cases : others)];
  const dated = chosen.some(({ daysLater }) => daysLater !== 0);

  const rows: (QualityFigures & { name: string; station: string; period: Period })[] = [];
  for (const { station, daysLater } of study.counting(chosen)) {
    const period = movedBy(window, shift ? sameSkyShiftMs(daysLater) : daysLater * DAY_MS);
    const name = dated ? `${station}, ${formatDate(window.startMs + daysLater * DAY_MS)}` : station;
    rows.push({ name, station, period, ...(await qualityOver(study, study.roverNamed(station), period)) });
  }
  const [first] = rows;
  if (first.availabilityPercent === 0) throw study.noData();
  for (const { name, availabilityPercent } of rows) {
    if (availabilityPercent === 0) study.notes.add(`${name} has no data in its window.`);
  }

  return [
    {
      kind: 'bars',
      title: 'Point error side by side',
      reading: 'A shorter bar is a more precise antenna or period.',
      quantity: { label: 'Point error sₚ (mm)', digits: 1 },
      items: rows.map(({ name, sMm }) => ({ name, value: sMm[3] })),
    },
    {
      kind: 'bars',
      title: 'Outliers side by side',
      reading: 'A shorter bar is a more reliable antenna or period.',
      quantity: { label: 'Outliers, mean (%)', digits: 2 },
      items: rows.map(({ name, outlierPercent }) => ({ name, value: outlierPercent[3] })),
    },
    {
      kind: 'table',
      title: `Gain against ${first.name}`,
      reading: 'A positive gain means less scatter, or fewer outliers, than in the first row.',
      columns: [
        { label: 'Station' },
        { label: 'From (GPS time)' },
        { label: 'Gain in sₚ (%)', digits: 1 },
        { label: 'Gain in outliers (%)', digits: 1 },
        ...QUALITY_COLUMNS,
      ],
      rows: rows.map((row) => [
        row.station,
        formatIso(row.period.startMs).replace('T', ' '),
        gainPercent(first.sMm[3], row.sMm[3]),
        gainPercent(first.outlierPercent[3], row.outlierPercent[3]),
        ...qualityCells(row),
      ]),
    },
  ];
}
