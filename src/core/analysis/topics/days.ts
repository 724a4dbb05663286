import { InputError } from '../../basics/errors';
import { median } from '../../statistics/median';
import { DAY_MS, MINUTE_MS, NOMINAL_REPEAT_MS, SECOND_MS, formatDate } from '../../basics/time';
import { COMPONENT_NAMES } from '../../basics/triple';
import { Covariance, peakOf, type Peak } from '../covariance';
import {
  CORRELATION_AXIS,
  RESIDUAL_AXIS,
  TIME_AXIS,
  componentColumns,
  componentLine,
  line,
  secondsMark,
  type Figure,
} from '../figures';
import { lengthMs, movedBy, smoothedOver, timesOf, type Residuals } from '../stretch';
import type { Study } from '../study';

const DECIDING_DAYS = 5;
const LAG_TOLERANCE_MS = MINUTE_MS;

interface Match {
  daysLater: number;
  /** Per chosen component. The lag is how much earlier by the clock the pattern comes on the later day. */
  raw: Peak[];
  smooth: Peak[];
}

function correlate(study: Study, first: Residuals, later: Residuals, seconds: number): Covariance[] {
  const { grid } = first;
  return study.choices.components.map((c) => {
    const [a, b] = [later, first].map(({ cleanedMm }) => smoothedOver(cleanedMm[c], grid, seconds));
    return new Covariance(grid.length, grid.stepMs, study.kernels.fft).add(a, b);
  });
}

function firstMatchFigures(
  study: Study,
  first: Residuals,
  later: Residuals,
  daysLater: number,
  aheadSeconds: number,
): Figure[] {
  const { components, smoothSeconds } = study.choices;
  const [from, to] = [0, daysLater].map((days) => formatDate(first.grid.startMs + days * DAY_MS));
  const subject = `${study.rover.name}, ${from} and ${to}`;
  const c = components[components.length - 1];
  return [
    ...[0, smoothSeconds].map((seconds, smooth): Figure => {
      const sums = correlate(study, first, later, seconds);
      const peaks = sums.map((sum) => peakOf(sum, true));
      return {
        kind: 'chart',
        title: smooth ? `The same, smoothed over ${seconds} s` : `Cross-correlation with ${to}`,
        marks: [
          secondsMark(
            median(peaks.map(({ lagSeconds }) => lagSeconds)) + aheadSeconds,
            Math.max(...peaks.map(({ correlation }) => correlation)),
          ),
        ],
        reading: smooth
          ? 'Smoothing takes out the white noise, which never repeats, so the peak rises.'
          : 'A peak near 246 s for each day between them means that the errors come back with the satellites.',
        x: { label: 'How much earlier on the later day (s)' },
        y: CORRELATION_AXIS,
        xs: sums[0].lagsSeconds().map((lag) => lag + aheadSeconds),
        lines: components.map((each, i) => componentLine(each, sums[i].correlations())),
      };
    }),
    {
      kind: 'chart',
      title: `The two days overlaid: ${subject}, ${COMPONENT_NAMES[c]}`,
      reading: `The later day is moved by ${aheadSeconds} s; zoom in, and what both smoothed lines share is multipath.`,
      x: TIME_AXIS,
      y: RESIDUAL_AXIS,
      xs: timesOf(first.grid),
      lines: [
        line(from, smoothedOver(first.cleanedMm[c], first.grid, smoothSeconds), 'first'),
        line(to, smoothedOver(later.cleanedMm[c], first.grid, smoothSeconds), 'second'),
      ],
    },
  ];
}

/** Slow noise gives high peaks by chance, but at any lag. So the lags decide, and not the heights. */
function summary(matches: Match[], toleranceSeconds: number): string {
  const peaks = matches
    .slice(0, DECIDING_DAYS)
    .flatMap(({ daysLater, smooth }) => smooth.map((peak) => ({ ...peak, daysLater })));
  const expectedSeconds = (DAY_MS - NOMINAL_REPEAT_MS) / SECOND_MS;
  const near = peaks.filter(
    ({ lagSeconds, daysLater }) => Math.abs(lagSeconds - daysLater * expectedSeconds) <= toleranceSeconds,
  );
  if (2 * near.length <= peaks.length) {
    return `Most peaks lie far from ${expectedSeconds} s a day, so this station’s errors hardly repeat with the satellites.`;
  }
  const perDaySeconds = median(peaks.map(({ lagSeconds, daysLater }) => lagSeconds / daysLater));
  const height = median(peaks.map(({ correlation }) => correlation));
  return `The pattern comes back ${perDaySeconds.toFixed(1)} s earlier each day, with a smoothed correlation of about ${height.toFixed(2)} at first.`;
}

export async function days(study: Study): Promise<Figure[]> {
  const { window, components, smoothSeconds } = study.choices;
  const { name, baseline } = study.rover;
  const piece = { startMs: window.startMs, endMs: Math.min(window.endMs, window.startMs + DAY_MS) };
  const first = await study.stretch(baseline, piece);
  if (!first) throw study.noData(piece);
  const { stepMs } = first.grid;
  study.checkSmoothing(stepMs);
  const endMs = Math.min(study.source.endMs, lengthMs(window) > DAY_MS ? window.endMs : Infinity);
  const count = Math.max(0, Math.floor((endMs - piece.startMs - lengthMs(piece) / 2) / NOMINAL_REPEAT_MS));

  const matches: Match[] = [];
  let figures: Figure[] = [];
  for (const daysLater of study.counting(Array.from({ length: count }, (_, index) => index + 1))) {
    // The later day is read where its peak is expected, so that the search reaches it however short the window is.
    const shiftMs = Math.round((daysLater * NOMINAL_REPEAT_MS) / stepMs) * stepMs;
    const laterPiece = movedBy(piece, shiftMs);
    const stretch = await study.stretch(baseline, laterPiece);
    const later = stretch && study.atStep(stretch, laterPiece, stepMs);
    if (!later) continue;
    const aheadSeconds = (daysLater * DAY_MS - shiftMs) / SECOND_MS;
    const sums = [0, smoothSeconds].map((seconds) => correlate(study, first, later, seconds));
    // A few minutes of a neighbouring day are no day.
    if (sums[0][0].count < first.cleanedMm[0].filter(Number.isFinite).length / 4) continue;
    const [raw, smooth] = sums.map((each) =>
      each.map((sum) => peakOf(sum, true)).map((peak) => ({ ...peak, lagSeconds: peak.lagSeconds + aheadSeconds })),
    );
    if (matches.length === 0) figures = firstMatchFigures(study, first, later, daysLater, aheadSeconds);
    matches.push({ daysLater, raw, smooth });
  }
  if (matches.length === 0) {
    throw new InputError(name, 'there is no later day to compare with. Add more days, or start the window earlier.');
  }
  // A short window is searched over few lags, so a peak must come closer to count.
  const toleranceMs = Math.max(stepMs, Math.min(LAG_TOLERANCE_MS, lengthMs(piece) / 60));
  study.notes.add(summary(matches, toleranceMs / SECOND_MS));

  return [
    ...figures,
    {
      kind: 'chart',
      title: `Decay over the days: ${name}`,
      reading: 'The faster the peak falls, the sooner an earlier day stops being useful as a correction.',
      x: { label: 'Days later' },
      y: { ...CORRELATION_AXIS, fromZero: true },
      xs: Float64Array.from(matches, ({ daysLater }) => daysLater),
      lines: components.map((c, i) =>
        componentLine(
          c,
          matches.map(({ raw }) => raw[i].correlation),
          'marked',
        ),
      ),
    },
    {
      kind: 'table',
      title: `Peaks against ${formatDate(piece.startMs)}: ${name}`,
      reading: 'Where GPS multipath repeats, the lag grows by about 246 s a day.',
      columns: [
        { label: 'Date' },
        { label: 'Days later', digits: 0 },
        { label: 'Lag per day (s)', digits: 1 },
        ...componentColumns(components, 'Lag * (s)', 1),
        ...componentColumns(components, 'Peak *', 2),
        ...componentColumns(components, 'Smoothed peak *', 2),
      ],
      rows: matches.map(({ daysLater, raw, smooth }) => [
        formatDate(piece.startMs + daysLater * DAY_MS),
        daysLater,
        median(smooth.map(({ lagSeconds }) => lagSeconds)) / daysLater,
        ...smooth.map(({ lagSeconds }) => lagSeconds),
        ...[...raw, ...smooth].map(({ correlation }) => correlation),
      ]),
    },
  ];
}
