import { directionOf, type Alarm } from '../../core/alarms/alarm';
import { formatIso } from '../../core/basics/time';
import type { Triple } from '../../core/basics/triple';
import type { Cell } from './csv';

const HEADER =
  'station,kind,onset_gpst,confirmed_gpst,e_mm,n_mm,u_mm,direction,reason,acknowledged_gpst,comment,' +
  'acknowledged_by,state,last_gpst,last_e_mm,last_n_mm,last_u_mm,ended_gpst,earlier_comments';

const cells = (sizeMm: Triple | null | undefined): Cell[] =>
  (sizeMm ?? [NaN, NaN, NaN]).map((mm) => Number(mm.toFixed(2)));

function rowOf(alarm: Alarm): Cell[] {
  const { sizeMm, acknowledged, ended, life } = alarm;
  const notes = life.filter(({ type }) => type === 'acknowledged');
  const earlier = notes.filter(({ atMs, comment }) => atMs !== acknowledged?.atMs || comment !== acknowledged.comment);
  return [
    alarm.subject,
    alarm.kind,
    formatIso(alarm.onsetMs),
    formatIso(alarm.confirmedMs),
    ...cells(sizeMm),
    sizeMm && directionOf(sizeMm),
    alarm.reason,
    acknowledged && formatIso(acknowledged.atMs),
    acknowledged?.comment,
    acknowledged?.by,
    alarm.state,
    formatIso(alarm.lastMs),
    ...cells(alarm.nowMm),
    ended && formatIso(ended.atMs),
    earlier.map(({ atMs, by, comment }) => `${formatIso(atMs)}${by ? ` ${by}` : ''}: ${comment}`).join('; '),
  ];
}

export const alarmRows = (alarms: readonly Alarm[]): Cell[][] => [HEADER.split(','), ...alarms.map(rowOf)];
