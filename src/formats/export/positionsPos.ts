/** Solved vectors in RTKLIB's east/north/up layout, with calendar GPS time. */
import { geographicFromEcef } from '../../core/basics/geodesy';
import { MINUTE_MS, SECOND_MS, floorTo, formatMinute } from '../../core/basics/time';
import type { Triple } from '../../core/basics/triple';
import { Quality, type Series } from '../../core/model/series';

export interface PosHeading {
  from: string;
  to: string;
  baseEcefM?: Triple;
  simulated: boolean;
}

/** Standard deviations, age and ratio. They are not kept with the positions, and readers count on the columns. */
const NOT_KEPT = `${'   0.0000'.repeat(6)}   0.00    0.0\n`;

const oneLine = (name: string): string => name.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');

export const posFileName = ({ from, to }: Pick<PosHeading, 'from' | 'to'>): string =>
  `${from}-${to}.pos`.replace(/[\\/:*?"<>|\p{Cc}]+/gu, '_');

function basePlace(ecefM: Triple): string {
  const [latitude, longitude, heightM] = geographicFromEcef(ecefM);
  return `% ref pos   :${latitude.toFixed(9).padStart(13)} ${longitude.toFixed(9).padStart(14)} ${heightM.toFixed(4).padStart(10)}`;
}

export const posHeader = ({ from, to, baseEcefM, simulated }: PosHeading): string =>
  [
    `% program   : Stillpoint${simulated ? ', from simulated data' : ''}`,
    `% baseline  : from the marker of ${oneLine(from)} to that of ${oneLine(to)}`,
    ...(baseEcefM ? [basePlace(baseEcefM)] : []),
    '%',
    '% (e/n/u-baseline=WGS84,Q=1:fix,2:float,3:sbas,4:dgps,5:single,6:ppp,ns=# of satellites)',
    '%  GPST                  e-baseline(m)  n-baseline(m)  u-baseline(m)   Q  ns   sde(m)   sdn(m)   sdu(m)  sden(m)  sdnu(m)  sdue(m) age(s)  ratio',
    '',
  ].join('\n');

const metres = (mm: number): string => (mm / 1000).toFixed(4).padStart(14);

/** `satellitesAt` gives 0 where their number is not known. */
export function posRows(
  { timeMs, enuMm: [east, north, up], quality }: Series,
  satellitesAt: (timeMs: number) => number,
): string {
  let [text, minuteMs, minute] = ['', NaN, ''];
  for (let i = 0; i < timeMs.length; i++) {
    if (floorTo(timeMs[i], MINUTE_MS) !== minuteMs) {
      minuteMs = floorTo(timeMs[i], MINUTE_MS);
      minute = formatMinute(minuteMs).replaceAll('-', '/');
    }
    const second = ((timeMs[i] - minuteMs) / SECOND_MS).toFixed(3).padStart(6, '0');
    const q = quality[i] === Quality.fixed ? 1 : 2;
    const satellites = String(satellitesAt(timeMs[i])).padStart(3);
    text += `${minute}:${second} ${metres(east[i])} ${metres(north[i])} ${metres(up[i])}   ${q} ${satellites}${NOT_KEPT}`;
  }
  return text;
}
