/** What the station view asks for. */
import { breachesOf } from '../../core/alarms/limits';
import { dayQuality, type DayQuality } from '../../core/cleaning/dayQuality';
import { LAYERS, addEnvelope, addToEnvelope, emptyEnvelope, type Envelope } from '../../core/model/envelope';
import { fingerprint } from '../../core/basics/fingerprint';
import { gridOver } from '../../core/model/grid';
import type { Explanation } from '../../core/methods/method';
import { blockMsOf, type Baseline } from '../../core/model/site';
import { DAY_MS, dayOf, daysOf, floorTo, overlaps, type Period } from '../../core/basics/time';
import { Flag, emptyVerdict, hasFlag, packVerdicts, type Verdict, type VerdictTable } from '../../core/model/verdict';
import { getDerived, putDerived, type Address } from '../../store/derived';
import { dayVersions, readDay } from '../../store/pieces';
import { ENVELOPE_BUCKET_MS } from './analyse';
import { addressOf, type Plan } from './plan';
import { replayDay } from './replay';
import { allVerdictsOf, rowNamed } from './rows';

const BUCKETS = 900;
/** A longer window is drawn from the stored envelopes. */
const LONGEST_REPLAY_MS = DAY_MS;

export async function stationVerdicts(plan: Plan, name: string, within?: Period): Promise<VerdictTable | undefined> {
  const verdicts = await allVerdictsOf(rowNamed(plan, name), within);
  return verdicts.length > 0 ? packVerdicts(verdicts, blockMsOf(plan.site.settings)) : undefined;
}

export async function stationEnvelope(plan: Plan, name: string, period: Period): Promise<Envelope> {
  const row = rowNamed(plan, name);
  const spanMs = period.endMs - period.startMs;
  const unitMs = spanMs > LONGEST_REPLAY_MS ? ENVELOPE_BUCKET_MS : 1;
  const stepMs = Math.ceil(spanMs / BUCKETS / unitMs) * unitMs;
  const envelope = emptyEnvelope(
    gridOver({ startMs: floorTo(period.startMs, stepMs), endMs: period.endMs + stepMs }, stepMs),
  );
  if (row.members.length > 0) return envelope;
  if (spanMs > LONGEST_REPLAY_MS) {
    for (const day of row.planned.days.filter((planned) => overlaps(planned.period, period))) {
      const stored = await getDerived(plan.site.id, addressOf('envelope', name, day));
      if (stored) addEnvelope(envelope, stored);
    }
    return envelope;
  }
  for (const day of daysOf(period)) {
    for (const { layers } of await replayDay(row, day)) {
      for (const layer of LAYERS)
        if (layers?.[layer]) addToEnvelope(envelope, layer, layers[layer].timeMs, layers[layer].valuesMm);
    }
  }
  return envelope;
}

function whyGrey(verdict: Verdict): string {
  if (hasFlag(verdict, Flag.maintenance))
    return 'This block is marked as maintenance, so it is not tested and nothing is learnt from it.';
  if (hasFlag(verdict, Flag.frozen))
    return 'Every epoch of this block repeats one position, so the source seems to be stuck and is not tested.';
  if (verdict.epochs === 0) return 'This block has no usable epochs, so nothing is known about it.';
  return `This block has ${verdict.epochs} usable epochs, so it is not tested. A block needs three, and half of those expected at an interval of at most 60 s.`;
}

export async function explainBlock(
  plan: Plan,
  name: string,
  timeMs: number,
): Promise<{ verdict: Verdict; explanation: Explanation }> {
  const row = rowNamed(plan, name);
  const startMs = floorTo(timeMs, blockMsOf(plan.site.settings));
  const [verdict = emptyVerdict(startMs)] = await allVerdictsOf(row, { startMs, endMs: startMs + 1 });
  const found = (await replayDay(row, dayOf(startMs))).find((block) => block.startMs === startMs)?.explanation;
  if (!found) return { verdict, explanation: { rows: [], notes: [whyGrey(verdict)] } };
  const breaches = breachesOf(verdict, row.planned.job.limits[row.output]).map(({ text }) => text);
  const suspect =
    hasFlag(verdict, Flag.suspect) && row.members.length === 0
      ? ['This antenna disagrees with the rest of its point.']
      : [];
  return { verdict, explanation: { rows: found.rows, notes: [...breaches, ...suspect, ...found.notes] } };
}

/** The daily cleaning's figures for each day that holds data. */
export async function dailyQualities(
  siteId: string,
  baseline: Baseline,
  within?: Period,
): Promise<(DayQuality & { day: number })[]> {
  const days: (DayQuality & { day: number })[] = [];
  for (const [day, version] of await dayVersions(siteId, baseline.id)) {
    if (within && (day < dayOf(within.startMs) || day > dayOf(within.endMs - 1))) continue;
    const address: Address<'quality'> = {
      kind: 'quality',
      name: baseline.id,
      day,
      fingerprint: fingerprint([__NUMERICS__, version, baseline.swapped]),
    };
    let value = await getDerived(siteId, address);
    if (!value) {
      value = dayQuality(await readDay(siteId, baseline, day));
      await putDerived(siteId, [{ ...address, value }]);
    }
    days.push({ ...value, day });
  }
  return days;
}
