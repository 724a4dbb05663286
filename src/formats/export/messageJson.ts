/** What a webhook and MQTT get. The names are those of the blocks CSV, and docs/destinations.md lists them. */
import { directionOf } from '../../core/alarms/alarm';
import { lineOf, type Content } from '../../core/alarms/message';
import { formatIso } from '../../core/basics/time';
import { norm, type Triple } from '../../core/basics/triple';
import type { Light } from '../../core/model/light';
import type { Verdict } from '../../core/model/verdict';

const rounded = (mm: number | undefined): number | null =>
  mm !== undefined && Number.isFinite(mm) ? Math.round(mm * 100) / 100 : null;

const components = (prefix: string, mm?: Triple | null): Record<string, number | null> =>
  Object.fromEntries([...'enu'].map((letter, c) => [`${prefix}${letter}_mm`, rounded(mm?.[c])]));

export function messageJson(content: Content): object {
  const { id, site, station, state, reason, timeMs, alarm, parts } = content;
  const sizeMm = alarm?.sizeMm;
  return {
    ...{ id, site, station, state, reason, time_gpst: formatIso(timeMs), text: lineOf(content) },
    ...(alarm && {
      alarm_id: alarm.id,
      kind: alarm.kind,
      size_mm: sizeMm && rounded(norm(sizeMm)),
      direction: sizeMm && directionOf(sizeMm),
      ...components('', sizeMm),
    }),
    ...(parts && { messages: parts.map(messageJson) }),
  };
}

/** A broker keeps this after Stillpoint has stopped, so it says until when its light may be believed. */
export function blockJson(site: string, station: string, verdict: Verdict, light: Light, validUntilMs: number): object {
  return {
    site,
    station,
    start_gpst: formatIso(verdict.startMs),
    epochs: verdict.epochs,
    ...components('', verdict.meanMm),
    ...components('s', verdict.sMm),
    ...components('expected_', verdict.expectedMm),
    light,
    valid_until_gpst: formatIso(validUntilMs),
  };
}
