/** What the station view asks for. */
import { leadOf } from '../../core/alarms/lead';
import { breachesOf } from '../../core/alarms/limits';
import { dayQuality, type DayQuality } from '../../core/cleaning/dayQuality';
import { paceAt, stretchesOf } from '../../core/engine/pace';
import { timed, type TimedVerdict } from '../../core/engine/timed';
import { LAYERS, addEnvelope, addToEnvelope, emptyEnvelope, type Envelope } from '../../core/model/envelope';
import { fingerprint } from '../../core/basics/fingerprint';
import { gridOver } from '../../core/model/grid';
import type { Explanation } from '../../core/methods/method';
import { selectEpochs, seriesWithin, usableFlags } from '../../core/model/series';
import type { Baseline } from '../../core/model/site';
import { shiftSeries, type Sources } from '../../core/model/sources';
import { DAY_MS, dayOf, floorTo, overlaps, periodOfDay, type Period } from '../../core/basics/time';
import { triple } from '../../core/basics/triple';
import { Flag, emptyVerdict, hasFlag, packVerdicts, type Verdict, type VerdictTable } from '../../core/model/verdict';
import { getDerived, keepIfPossible, type Address } from '../../store/derived';
import { readSources } from '../../store/epochs';
import { daySourceOf, feedOf } from '../../store/feeds';
import { getSite } from '../../store/sites';
import { openTracks } from '../../store/tracks';
import { bucketMsOf } from './analyse';
import { addressOf, type Plan } from './plan';
import { replayChunk } from './replay';
import { allVerdictsOf, rowNamed, slowMsOf, verdictsOf, type Row } from './rows';

const BUCKETS = 900;
/** A longer window is drawn from the stored envelopes. */
const LONGEST_REPLAY_MS = DAY_MS;

/** One table for each run of consecutive blocks of one length. */
export async function stationTables(plan: Plan, name: string, within?: Period): Promise<VerdictTable[]> {
  const runs: TimedVerdict[][] = [];
  const lengthOf = ({ startMs, endMs }: Period): number => endMs - startMs;
  for await (const { verdicts } of verdictsOf(rowNamed(plan, name), within)) {
    const [first, last] = [verdicts.at(0), runs.at(-1)?.at(-1)];
    if (!first) continue;
    if (last?.endMs === first.startMs && lengthOf(last) === lengthOf(first)) runs[runs.length - 1].push(...verdicts);
    else runs.push(verdicts);
  }
  return runs.map((run) => packVerdicts(run, lengthOf(run[0])));
}

/** Buckets are no shorter than a slow station's interval, so that its line is not broken between solutions. */
function envelopeOver(row: Row, period: Period): Envelope {
  const spanMs = period.endMs - period.startMs;
  const paces = stretchesOf(row.planned.paces, period);
  const unitMs = spanMs > LONGEST_REPLAY_MS ? Math.max(...paces.map(bucketMsOf)) : 1;
  const intervalMs = Math.max(0, ...paces.map((pace) => slowMsOf(row, pace) ?? 0));
  // A window too short for a line shows each solution, or a session's epochs, at its own time.
  const stepMs = Math.ceil(Math.max(spanMs / BUCKETS, spanMs > 2 * intervalMs ? intervalMs : 0) / unitMs) * unitMs;
  return emptyEnvelope(gridOver({ startMs: floorTo(period.startMs, stepMs), endMs: period.endMs + stepMs }, stepMs));
}

export async function stationEnvelope(plan: Plan, name: string, period: Period): Promise<Envelope> {
  const row = rowNamed(plan, name);
  const envelope = envelopeOver(row, period);
  if (row.members.length > 0) return envelope;
  for (const [index, chunk] of row.planned.chunks.entries()) {
    if (!overlaps(chunk.period, period)) continue;
    if (period.endMs - period.startMs > LONGEST_REPLAY_MS) {
      const stored = await getDerived(plan.site.id, addressOf('envelope', name, chunk));
      if (stored) addEnvelope(envelope, stored);
      continue;
    }
    for (const { layers } of await replayChunk(row, index)) {
      for (const layer of LAYERS)
        if (layers?.[layer]) addToEnvelope(envelope, layer, layers[layer].timeMs, layers[layer].valuesMm);
    }
  }
  return envelope;
}

/**
 * A station's imported and solved positions apart, from its reference, to be laid over each other. Usable epochs are
 * in the layer `cleaned` and the others in `leftOut`. Undefined unless it has both sources.
 */
export async function stationSources(plan: Plan, name: string, period: Period): Promise<Sources<Envelope> | undefined> {
  const row = rowNamed(plan, name);
  const { job, feeds, chunks } = row.planned;
  const [baseline, other] = feeds[row.output]?.baselines ?? [];
  if (!baseline?.tie || other) return undefined;
  const envelopes = { imported: envelopeOver(row, period), solved: envelopeOver(row, period) };
  const references = job.references[row.output];
  for (const chunk of chunks.filter((each) => overlaps(each.period, period))) {
    const sources = await readSources(plan.site.id, baseline, chunk.period);
    for (const source of ['imported', 'solved'] as const) {
      for (const [i, { fromMs, positionMm }] of references.entries()) {
        const own = seriesWithin(sources[source], { startMs: fromMs, endMs: references[i + 1]?.fromMs ?? Infinity });
        const series = shiftSeries(
          own,
          triple((c) => -positionMm[c]),
        );
        const usable = usableFlags(series);
        const [used, leftOut] = [usable, usable.map((flag) => 1 - flag)].map((flags) => selectEpochs(series, flags));
        addToEnvelope(envelopes[source], 'cleaned', used.timeMs, used.enuMm);
        addToEnvelope(envelopes[source], 'leftOut', leftOut.timeMs, leftOut.enuMm);
      }
    }
  }
  return envelopes;
}

function whyGrey(verdict: Verdict, slow: boolean): string {
  if (hasFlag(verdict, Flag.maintenance))
    return 'This block is marked as maintenance, so it is not tested and nothing is learnt from it.';
  if (hasFlag(verdict, Flag.frozen))
    return `${slow ? 'The latest solutions repeat' : 'Every epoch of this block repeats'} one position, so the source seems to be stuck and is not tested.`;
  if (verdict.epochs === 0)
    return `This block has no usable ${slow ? 'solution' : 'epochs'}, so nothing is known about it.`;
  return `This block has ${verdict.epochs} usable epochs, so it is not tested. At this station’s rate a block needs three, and half of those expected.`;
}

export async function explainBlock(
  plan: Plan,
  name: string,
  timeMs: number,
): Promise<{ verdict: TimedVerdict; explanation: Explanation }> {
  const row = rowNamed(plan, name);
  const { job, paces, chunks } = row.planned;
  const pace = paceAt(paces, timeMs);
  const startMs = floorTo(timeMs, pace.blockMs);
  const instant = { startMs, endMs: startMs + 1 };
  const [verdict = timed(emptyVerdict(startMs), pace.blockMs)] = await allVerdictsOf(row, instant);
  const index = chunks.findIndex(({ period }) => overlaps(period, instant));
  const found =
    index < 0 ? undefined : (await replayChunk(row, index)).find((block) => block.startMs === startMs)?.explanation;
  if (!found) {
    const lead = whyGrey(verdict, slowMsOf(row, pace) !== undefined);
    return { verdict, explanation: { lead, rows: [], notes: [lead] } };
  }
  const limits = job.limits[row.output];
  const breaches = breachesOf(verdict, limits).map(({ text }) => text);
  const suspect =
    hasFlag(verdict, Flag.suspect) && row.members.length === 0
      ? ['This antenna disagrees with the rest of its point.']
      : [];
  const notes = [...breaches, ...suspect, ...found.notes];
  return { verdict, explanation: { ...found, lead: found.lead ?? leadOf(verdict, limits), notes } };
}

/** The daily cleaning's figures for each day that holds data. Slow days are so quickly worked out that none is kept. */
export async function dailyQualities(
  siteId: string,
  { id, swapped }: Baseline,
  within?: Period,
): Promise<(DayQuality & { day: number })[]> {
  const site = await getSite(siteId);
  const track = (await openTracks({ ...site, baselines: site.baselines.filter((baseline) => baseline.id === id) })).get(
    id,
  );
  if (!track) return [];
  const source = daySourceOf(siteId, feedOf(track));
  const days: (DayQuality & { day: number })[] = [];
  for (const day of track.days) {
    if (within && (day < dayOf(within.startMs) || day > dayOf(within.endMs - 1))) continue;
    if (paceAt(track.cadence.paces, day * DAY_MS).slowMs) {
      days.push({ ...dayQuality(await source(day)), day });
      continue;
    }
    const version = track.versions.within(periodOfDay(day));
    const address: Address<'quality'> = {
      kind: 'quality',
      name: id,
      day,
      fingerprint: fingerprint([__NUMERICS__, version, swapped, track.hasFixed]),
    };
    let value = await getDerived(siteId, address);
    if (!value) {
      value = dayQuality(await source(day));
      await keepIfPossible(siteId, { ...address, value });
    }
    days.push({ ...value, day });
  }
  return days;
}
