import { Quality, selectEpochs, usableFlags, type Series } from '../model/series';
import { mean, standardDeviation } from '../statistics/moments';
import { triple, type Triple } from '../basics/triple';
import { cleanDay, type DailyQuality } from './daily';

/** A row of a station's table of daily quality. */
export interface DayQuality {
  epochs: number;
  fixed: number;
  /** Of the usable epochs, before any cleaning. The mean counts from the baseline's origin. */
  meanMm: Triple;
  sMm: Triple;
  /** The daily cleaning of every epoch, as in the dissertation, and of the usable ones alone. */
  all?: DailyQuality;
  usable?: DailyQuality;
}

const qualityOf = (series: Series): DailyQuality | undefined =>
  series.timeMs.length >= 3 ? cleanDay(series).quality : undefined;

export function dayQuality(day: Series): DayQuality {
  const usable = selectEpochs(day, usableFlags(day));
  const all = qualityOf(day);
  return {
    epochs: day.timeMs.length,
    fixed: day.quality.filter((quality) => quality === Quality.fixed).length,
    meanMm: triple((c) => mean(usable.enuMm[c])),
    sMm: triple((c) => standardDeviation(usable.enuMm[c])),
    all,
    usable: usable === day ? all : qualityOf(usable),
  };
}
