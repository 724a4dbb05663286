/** What the views of expected behaviour ask for. */
import { fingerprint } from '../../core/basics/fingerprint';
import { DAY_MS, type Period } from '../../core/basics/time';
import { triple } from '../../core/basics/triple';
import { accountOf, type BehaviourAccount } from '../../core/behaviour/account';
import { LEAST_RECORD_MS, joinOffers, offerFor, type Offer, type Recorded } from '../../core/behaviour/offer';
import { jobSpan } from '../../core/engine/job';
import { expectsAnything, influencesNamedBy } from '../../core/model/expectation';
import { influencesOf, type InfluenceRecord, type Influences } from '../../core/model/influence';
import { Flag, hasFlag } from '../../core/model/verdict';
import { getDerived, getManyDerived, keepIfPossible, type Address } from '../../store/derived';
import { listInfluences, readInfluences } from '../../store/influences';
import type { Plan } from './plan';
import { allVerdictsOf, rowNamed } from './rows';
import { stationEnvelope } from './station';
import { stateAtEnd } from './stepper';

/** A daily cycle is looked for over this long, in blocks no longer than this. */
const DAILY_SEARCH_MS = 14 * DAY_MS;
const LONGEST_DAILY_BLOCK_MS = DAY_MS / 4;
/** Every further influence makes the search slower, and a chance likeness likelier. */
const MOST_TRIED_INFLUENCES = 6;

/** Undefined where nothing is expected of the row, or nothing has been learnt yet. */
export async function behaviourOf(plan: Plan, name: string, within?: Period): Promise<BehaviourAccount | undefined> {
  const row = rowNamed(plan, name);
  const { expect = [], inputs } = row.planned.job;
  const input = row.members.length > 0 ? expect.findIndex(Boolean) : row.output;
  if (!expect[input]) return undefined;
  const [{ behaviours }, verdicts, influences] = await Promise.all([
    stateAtEnd(row.planned),
    allVerdictsOf(row, within),
    readInfluences(plan.site.id, influencesNamedBy(expect)),
  ]);
  const behaviour = behaviours[input];
  return behaviour ? accountOf({ name, station: inputs[input].name }, behaviour, verdicts, influences) : undefined;
}

/** From the epochs, because the multipath template has taken much of a daily cycle out of the verdicts. */
async function earlyRecord(plan: Plan, name: string, period: Period): Promise<Recorded[]> {
  const { grid, layers } = await stationEnvelope(plan, name, period);
  return Array.from({ length: grid.length }, (_, i) => ({
    timeMs: grid.startMs + (i + 0.5) * grid.stepMs,
    knownMs: grid.startMs + (i + 1) * grid.stepMs,
    meanMm: triple((c) => (layers.cleaned[c][2 * i] + layers.cleaned[c][2 * i + 1]) / 2),
  })).filter(({ meanMm }) => Number.isFinite(meanMm[0]));
}

async function offerOfRow(plan: Plan, name: string, influences: Influences): Promise<Offer | undefined> {
  const all = await allVerdictsOf(rowNamed(plan, name));
  // The record is the longest stretch under one reference.
  const starts = [0, ...all.flatMap((verdict, i) => (hasFlag(verdict, Flag.rebased) ? [i] : []))];
  const [verdicts] = starts
    .map((start, k) => all.slice(start, starts[k + 1]).filter(({ sMm }) => Number.isFinite(sMm[0])))
    .sort((a, b) => b.length - a.length);
  if (verdicts.length === 0) return undefined;
  const names = [...influences.keys()].slice(0, MOST_TRIED_INFLUENCES);
  const record = verdicts.map(({ startMs, endMs, meanMm }) => ({
    timeMs: (startMs + endMs) / 2,
    knownMs: endMs,
    meanMm,
  }));
  const offers = [offerFor(record, { trend: true, seasons: true, influences: names }, influences)];
  const { startMs, endMs } = verdicts[0];
  if (endMs - startMs <= LONGEST_DAILY_BLOCK_MS) {
    const period = { startMs, endMs: Math.min(startMs + DAILY_SEARCH_MS, verdicts[verdicts.length - 1].endMs) };
    const early = offerFor(
      await earlyRecord(plan, name, period),
      { trend: true, daily: true, influences: names },
      influences,
    );
    // Over two weeks the seasons look like a trend, so that is for the whole record to say.
    if (early)
      offers.push({
        ...early,
        mmPerDay: 0,
        expect: { ...(early.expect.daily && { daily: true }), influences: early.expect.influences },
      });
  }
  const found = offers.filter((offer): offer is Offer => offer !== undefined && expectsAnything(offer.expect));
  return found.length > 0 ? joinOffers(found) : undefined;
}

/** A record is looked at again when it has grown by this factor, and not with every live block. */
const GROWTH = 1.1;

function offerAddress(plan: Plan, name: string, records: InfluenceRecord[]): Address<'offer'> {
  const { planned } = rowNamed(plan, name);
  const { startMs, endMs } = jobSpan(planned.job);
  const length = Math.floor(Math.log(endMs - startMs) / Math.log(GROWTH));
  const settled = planned.chunks.findLast(({ period, whole }) => whole && period.endMs <= startMs + GROWTH ** length);
  const grounds = [
    settled?.fingerprint ?? planned.seed,
    startMs,
    length,
    plan.site.rebases,
    records.map(({ id }) => id),
  ];
  return { kind: 'offer', name, day: 0, fingerprint: fingerprint(grounds) };
}

/** The search takes longer than opening the site, so its result is stored. */
async function keptOffer(plan: Plan, name: string, records: InfluenceRecord[]): Promise<Offer | undefined> {
  const address = offerAddress(plan, name, records);
  let offer = await getDerived(plan.site.id, address);
  if (!offer) {
    offer = { found: await offerOfRow(plan, name, influencesOf(records)) };
    await keepIfPossible(plan.site.id, { ...address, value: offer });
  }
  return offer.found;
}

/** Whether `offerOf` has a search before it that would hold up other work. */
export async function offerTakesLong(plan: Plan, names: string[]): Promise<boolean> {
  if (!plan.extent || plan.extent.endMs - plan.extent.startMs < LEAST_RECORD_MS) return false;
  const records = await listInfluences(plan.site.id);
  const addresses = names.map((name) => offerAddress(plan, name, records));
  return (await getManyDerived(plan.site.id, addresses)).includes(undefined);
}

/** What could be expected of these stations, and of which. */
export async function offerOf(plan: Plan, names: string[]): Promise<(Offer & { names: string[] }) | undefined> {
  const records = await listInfluences(plan.site.id);
  const found = new Map<string, Offer>();
  for (const name of names) {
    const offer = await keptOffer(plan, name, records);
    if (offer) found.set(name, offer);
  }
  return found.size > 0 ? { ...joinOffers([...found.values()]), names: [...found.keys()] } : undefined;
}
