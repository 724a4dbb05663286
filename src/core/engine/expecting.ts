/** Takes what is expected off the blocks before a method sees them, so that its template and noise learn the rest. */
import { SECOND_MS, type Period } from '../basics/time';
import { COMPONENTS, triple, type Triple } from '../basics/triple';
import {
  forecastBlock,
  isOutdated,
  learnBlock,
  modelAt,
  rebaseBehaviour,
  startBehaviour,
  type Behaviour,
  type Forecast,
  type Observation,
} from '../behaviour/behaviour';
import type { Standing } from '../behaviour/standing';
import { explainRow, type Block, type Explanation, type Finding } from '../methods/method';
import type { Expectation } from '../model/expectation';
import type { Influences } from '../model/influence';
import { worstLight } from '../model/light';
import { Flag } from '../model/verdict';
import { mean, standardDeviation } from '../statistics/moments';

/** Per input; null where nothing is expected, or no block has come yet. */
export type Behaviours = (Behaviour | null)[];

/** What an output's verdict says about its expectation. */
export interface Expected {
  /** To be added to the finding's mean. NaN before the first fit. */
  expectedMm: Triple;
  flags: number;
  /** Before the first fit there is no finding, and the limits test this, the whole displacement. */
  untestedMm?: Triple;
}

interface Taken {
  observation: Observation;
  forecast?: Forecast;
  /** How fast the expected value changes within the block. */
  mmPerMs: Triple;
  departures?: Block;
}

const STILL: Triple = [0, 0, 0];

function observationOf({ period, timeMs, enuMm, intervalMs, inReference }: Block): Observation {
  const cadenceMs = Math.max(intervalMs, period.endMs - period.startMs);
  return { period, timeMs: mean(timeMs), cadenceMs, meanMm: triple((c) => mean(enuMm[c])), inReference };
}

function rateWithin({ model }: Behaviour, { timeMs, period }: Block, influences: Influences): Triple {
  const [firstMs, lastMs] = [timeMs[0], timeMs[timeMs.length - 1]];
  if (!model || firstMs === lastMs) return STILL;
  const [first, last] = [firstMs, lastMs].map((ms) => modelAt(model, influences, ms, period.endMs));
  return triple((c) => (last[c] - first[c]) / (lastMs - firstMs));
}

/** The epochs' values plus `sign` times what is expected at each. */
function moved(valuesMm: Triple<Float64Array>, timeMs: Float64Array, taken: Taken, sign: number): Triple<Float64Array> {
  const { observation, mmPerMs } = taken;
  const { expectedMm } = taken.forecast as Forecast;
  return triple((c) => {
    const result = new Float64Array(timeMs.length);
    for (let i = 0; i < result.length; i++)
      result[i] = valuesMm[c][i] + sign * (expectedMm[c] + mmPerMs[c] * (timeMs[i] - observation.timeMs));
    return result;
  });
}

function takeOff(behaviour: Behaviour, block: Block, observation: Observation, influences: Influences): Taken {
  const forecast = forecastBlock(behaviour, observation, influences);
  const taken: Taken = { observation, forecast, mmPerMs: rateWithin(behaviour, block, influences) };
  if (!forecast) return taken;
  const enuMm = moved(block.enuMm, block.timeMs, taken, -1);
  const lateMs = block.timeMs[block.timeMs.length - 1] - observation.timeMs;
  taken.departures = {
    ...block,
    enuMm,
    sMm: lateMs > 0 ? triple((c) => standardDeviation(enuMm[c])) : block.sMm,
    tailMm: triple((c) => block.tailMm[c] - forecast.expectedMm[c] - taken.mmPerMs[c] * lateMs),
    // The fitted level has taken the reference's place, and its error is in the expected value's s.
    referenceSeconds: Math.max(block.referenceSeconds, behaviour.learnMs / SECOND_MS),
    sExpectedMm: forecast.sMm,
    learningBehaviour: forecast.unsettled,
  };
  return taken;
}

function explained(explanation: Explanation, { expectedMm, sMm, flags }: Forecast): Explanation {
  const said: [number, string][] = [
    [Flag.learningBehaviour, 'What to expect is still being learnt, so a slow departure may not show yet.'],
    [Flag.influenceMissing, 'An influence has no recent reading, so the test is wider.'],
    [Flag.influenceOutOfRange, 'An influence is outside the range that was learnt, so the test is wider.'],
  ];
  return {
    ...explanation,
    rows: [explainRow('Expected (mm)', expectedMm), explainRow('s of the expected (mm)', sMm), ...explanation.rows],
    notes: [
      'The test is of the departure: the displacement less what was expected. Limits test the whole displacement.',
      ...said.filter(([flag]) => flags & flag).map(([, note]) => note),
      ...explanation.notes,
    ],
  };
}

/** Charts draw corrected epochs as displacements, so those get back what was taken off. Its means stay departures. */
function restored(finding: Finding, taken: Taken): Finding {
  const { forecast, departures } = taken;
  if (!forecast || !departures) return finding;
  return {
    ...finding,
    correctedMm: finding.correctedMm && moved(finding.correctedMm, departures.timeMs, taken, 1),
    explain: () => explained(finding.explain(), forecast),
  };
}

/** Raises the lights over what the fit has found in all of `members`: a station, or a point's stations. */
function raised(finding: Finding, members: readonly (Taken | undefined)[], { startMs, endMs }: Period): Finding {
  if (!members.every((taken) => taken?.forecast?.standing)) return finding;
  const standing = triple((c): Standing | undefined => {
    const all = members.map((taken) => taken?.forecast?.standing?.[c]);
    return all.includes(undefined) ? undefined : (all.find((each) => each?.light === 'amber') ?? all[0]);
  });
  const lights = triple((c) => worstLight([finding.lights[c], standing[c]?.light ?? 'green']));
  if (COMPONENTS.every((c) => lights[c] === finding.lights[c])) return finding;
  const red = standing.find((each) => each?.light === 'red');
  const note = 'Looking back over the record shows a step or a change of speed, which is not taken for normal.';
  return {
    ...finding,
    lights,
    flags: finding.flags | (red ? Flag.movement : 0),
    onsetBlocksAgo: Math.max(finding.onsetBlocksAgo, red ? Math.ceil((startMs - red.onsetMs) / (endMs - startMs)) : 0),
    explain() {
      const { notes, ...rest } = finding.explain();
      return { ...rest, notes: [note, ...notes] };
    },
  };
}

/** Of a station, or of a point's stations that have data. One that expects nothing counts as still. */
function expectedOf(members: readonly (Taken | undefined)[]): Expected | undefined {
  const expecting = members.filter((taken) => taken !== undefined);
  if (expecting.length === 0) return undefined;
  const judged = members.filter((taken) => !taken || taken.forecast);
  if (judged.length === 0) {
    const untestedMm = triple((c) => mean(expecting.map(({ observation }) => observation.meanMm[c])));
    return { expectedMm: [NaN, NaN, NaN], flags: Flag.learningBehaviour, untestedMm };
  }
  const expected: Expected = { expectedMm: [0, 0, 0], flags: 0 };
  for (const { forecast } of expecting) {
    if (!forecast) continue;
    expected.flags |= forecast.flags;
    for (const c of COMPONENTS) expected.expectedMm[c] += forecast.expectedMm[c] / judged.length;
  }
  return expected;
}

function redSince(finding: Finding | undefined, { startMs, endMs }: Period): Triple<number | null> {
  return triple((c) => (finding?.lights[c] === 'red' ? startMs - finding.onsetBlocksAgo * (endMs - startMs) : null));
}

/**
 * Steps the method by `judge` on the departures, and learns from the outcome. `expects`, `blocks` and `rebased` are per
 * input, and the results per output.
 */
export function stepExpecting(
  behaviours: Behaviours,
  expects: readonly (Expectation | undefined)[] | undefined,
  { period, blocks, rebased }: { period: Period; blocks: readonly (Block | undefined)[]; rebased: readonly boolean[] },
  influences: Influences,
  judge: (blocks: readonly (Block | undefined)[]) => (Finding | undefined)[],
): { findings: (Finding | undefined)[]; expected: (Expected | undefined)[] } {
  if (!expects?.some(Boolean)) return { findings: judge(blocks), expected: [] };
  const taken = blocks.map((block, input) => {
    const expect = expects[input];
    let behaviour = behaviours[input];
    if (behaviour && rebased[input]) rebaseBehaviour(behaviour, period.startMs);
    if (!expect || !block) return undefined;
    const observation = observationOf(block);
    if (!behaviour || isOutdated(behaviour, period))
      behaviour = behaviours[input] = startBehaviour(expect, observation);
    return takeOff(behaviour, block, observation, influences);
  });
  const findings = judge(blocks.map((block, input) => (taken[input] ? taken[input].departures : block)));
  taken.forEach((own, input) => {
    if (own) learnBlock(behaviours[input] as Behaviour, own.observation, redSince(findings[input], period));
  });
  const members = findings.map((_, output) =>
    output < blocks.length ? [taken[output]] : taken.filter((_, input) => blocks[input]),
  );
  return {
    findings: findings.map((finding, output) => {
      const own = taken[output];
      return finding && raised(own ? restored(finding, own) : finding, members[output], period);
    }),
    expected: members.map(expectedOf),
  };
}
