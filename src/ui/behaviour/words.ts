/** Expected behaviour in a surveyor's words. */
import type { Clock } from '../../core/basics/clock';
import { DAYS_PER_YEAR, DAY_MS, HOUR_MS } from '../../core/basics/time';
import { COMPONENT_NAMES, type Component } from '../../core/basics/triple';
import { fixed, namesText, signed, spanText, whole } from '../../core/basics/words';
import type { BehaviourAccount, PartAccount } from '../../core/behaviour/account';
import type { Lag } from '../../core/behaviour/lags';
import type { Offer } from '../../core/behaviour/offer';
import type { Expectation } from '../../core/model/expectation';
import { Flag } from '../../core/model/verdict';
import type { Table } from '../parts/table';

export const PART_LABELS = { trend: 'Steady trend', seasons: 'Seasons', daily: 'Daily cycle' } as const;

export const labelOf = ({ kind, name = '' }: PartAccount): string => (kind === 'influence' ? name : PART_LABELS[kind]);

const listed = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);

/** To three figures, as an influence's unit is not known. */
export const reading = (value: number): string =>
  fixed(value, Math.abs(value) >= 100 ? 1 : Math.abs(value) >= 1 || value === 0 ? 2 : 3);

function speedText(mmPerDay: number, format: (value: number, digits: number) => string): string {
  return Math.abs(mmPerDay) >= 0.3
    ? `${format(mmPerDay, 1)} mm a day`
    : `${format(DAYS_PER_YEAR * mmPerDay, 1)} mm a year`;
}

/** Such as "a steady trend and the influence of air_c". */
export function expectationText({ trend, seasons, daily, influences = [] }: Expectation): string {
  const parts = [
    trend && 'a steady trend',
    seasons && 'seasons',
    daily && 'a daily cycle',
    influences.length > 0 && `the influence of ${listed(influences)}`,
  ].filter((part) => typeof part === 'string');
  return parts.length > 0 ? listed(parts) : 'nothing';
}

export function offerText({ expect, mmPerDay, cycleMm }: Offer, names: string[]): string {
  const cycles = [expect.daily && 'each day', expect.seasons && 'with the seasons'].filter(
    (when) => typeof when === 'string',
  );
  const doings = [
    expect.trend && `creep ${names.length > 1 ? 'up to' : 'about'} ${speedText(mmPerDay, fixed)}`,
    cycles.length > 0 && `swing by about ±${whole(cycleMm)} mm ${listed(cycles)}`,
    expect.influences && `follow ${listed(expect.influences)}`,
  ].filter((doing) => typeof doing === 'string');
  const who = `${namesText(names, 3)} ${names.length > 1 ? 'seem' : 'seems'}`;
  return `${who} to ${listed(doings)}; if that is normal here, the lights can judge only what departs from it.`;
}

export function lagText({ kind, ms }: Lag): string {
  if (ms === 0) return 'at once';
  const time = ms > HOUR_MS && ms < 1.9 * HOUR_MS ? `${whole((60 * ms) / HOUR_MS)} minutes` : spanText(ms);
  return kind === 'delayed' ? `${time} late` : `smoothed over ${time}`;
}

function findingOf(account: BehaviourAccount, { kind, learnt, rangeMm }: PartAccount, c: Component): string {
  if (kind === 'trend') return speedText(account.trendMmPerDay[c], signed);
  if (kind !== 'influence') return `±${fixed(rangeMm[c] / 2)} mm`;
  if (!learnt) return 'No readings to learn from';
  const { mmPerUnit, lag, least, most } = learnt;
  return `${signed(mmPerUnit[c], 2)} mm per unit on average, ${lagText(lag)}; learnt from ${reading(least)} to ${reading(most)}`;
}

export const sharesTable = (account: BehaviourAccount, c: Component): Table => ({
  columns: [
    { label: 'Part' },
    { label: 'Share (%)', digits: 0 },
    { label: 'Range (mm)', digits: 1 },
    { label: `What was found, ${COMPONENT_NAMES[c].toLowerCase()}` },
  ],
  rows: [
    ...account.parts.map((part) => [labelOf(part), 100 * part.share[c], part.rangeMm[c], findingOf(account, part, c)]),
    [
      'Departure',
      100 * account.departure.share[c],
      account.departure.rangeMm[c],
      `${fixed(account.departure.rmsMm[c])} mm RMS, noise included`,
    ],
  ],
});

export function summaryOf({ expect, learning, name, station }: BehaviourAccount, clock: Clock): string {
  const { endedMs, learntDays, learnDays } = learning;
  const learnt =
    endedMs === null
      ? `It is still learning, with ${fixed(learntDays, learnDays < 30 ? 1 : 0)} of ${whole(learnDays)} days done: a step turns the light, but a slow departure may not.`
      : `It was learnt over ${spanText(learnDays * DAY_MS)}, up to ${clock.stamp(endedMs)}.`;
  const parts = name === station ? '' : ` The parts shown are those of ${station}.`;
  return `Expected here: ${expectationText(expect)}. ${learnt}${parts}`;
}

/** What is wrong with the influences at the last block. */
export function cautionsOf({ parts, flags }: BehaviourAccount): string[] {
  const unlearnt = parts.filter(({ kind, learnt }) => kind === 'influence' && !learnt).map(labelOf);
  const names = parts.filter(({ kind }) => kind === 'influence').map(labelOf);
  const which = names.length === 1 ? names[0] : 'An influence';
  return [
    unlearnt.length > 0
      ? `No readings of ${listed(unlearnt)} overlap these positions, so the test is wider. Add a table with that column, or check the name.`
      : (flags & Flag.influenceMissing) !== 0 && `${which} has no recent reading, so the test is wider.`,
    (flags & Flag.influenceOutOfRange) !== 0 && `${which} is outside the range that was learnt, so the test is wider.`,
  ].filter((caution) => typeof caution === 'string');
}
