import type { Series } from '../../core/model/series';
import { MINUTE_MS, floorTo, formatIso } from '../../core/basics/time';
import type { Triple } from '../../core/basics/triple';
import { csvCell, csvMm } from './csv';

export const SERIES_HEADER = 'station,time_gpst,e_mm,n_mm,u_mm,used\n';

/** The seconds of a stamp, by millisecond of the minute. */
const secondTexts: string[] = [];

export function seriesRows(name: string, { timeMs, enuMm }: Series, used: Uint8Array, referenceMm: Triple): string {
  const station = csvCell(name);
  let [minuteMs, prefix, text] = [NaN, '', ''];
  for (let i = 0; i < timeMs.length; i++) {
    if (!(timeMs[i] < minuteMs + MINUTE_MS)) {
      minuteMs = floorTo(timeMs[i], MINUTE_MS);
      prefix = `${station},${formatIso(minuteMs).slice(0, 17)}`;
    }
    const seconds = (secondTexts[timeMs[i] - minuteMs] ??= formatIso(timeMs[i]).slice(17));
    const [east, north, up] = [
      enuMm[0][i] - referenceMm[0],
      enuMm[1][i] - referenceMm[1],
      enuMm[2][i] - referenceMm[2],
    ];
    text += `${prefix}${seconds},${csvMm(east)},${csvMm(north)},${csvMm(up)},${used[i]}\n`;
  }
  return text;
}
