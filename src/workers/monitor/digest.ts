/** All that the overview needs of a row's verdicts, gathered in one pass that goes on where the last one left off. */
import { AlarmFinder, type FinderState } from '../../core/alarms/episodes';
import { addToRuns, startRuns, type OpenRuns } from '../../core/engine/lightRuns';
import type { TimedVerdict } from '../../core/engine/timed';
import { Flag, hasFlag, lightOf } from '../../core/model/verdict';
import type { Triple } from '../../core/basics/triple';
import { subjectOf, verdictsOf, type Row } from './rows';

export interface Digest {
  runs: OpenRuns;
  alarms: FinderState;
  lastTested?: TimedVerdict;
  /** The last displacement before each new reference, by the time at which that begins. */
  leftAtMm: Map<number, Triple>;
  complete: boolean;
}

/** Per row, the digest as it stood before the row's last chunk, to which new epochs mostly come. */
const kept = new Map<string, { index: number; fingerprint: string; digest: Digest }>();

/** Episodes that have ended never change, and a long record has thousands. */
function copyOf({ alarms: { ended, ...open }, ...rest }: Digest): Digest {
  return { ...structuredClone(rest), alarms: { ...structuredClone(open), ended: [...ended] } };
}

export async function digestOf(row: Row): Promise<Digest> {
  const { siteId, job, chunks, paces } = row.planned;
  const key = `${siteId} ${row.name}`;
  const span = job.spans[row.output];
  const earlier = kept.get(key);
  const resumed = earlier && chunks[earlier.index]?.fingerprint === earlier.fingerprint ? earlier : undefined;
  const digest: Digest = resumed
    ? copyOf(resumed.digest)
    : {
        runs: startRuns(span.startMs),
        alarms: new AlarmFinder(subjectOf(row)).state,
        leftAtMm: new Map(),
        complete: true,
      };
  const rest = resumed && { startMs: chunks[resumed.index].period.endMs, endMs: Infinity };
  const last = chunks.findLastIndex(({ period }) => period.startMs < span.endMs);
  for await (const { index, verdicts, missing } of verdictsOf(row, rest)) {
    if (index === last && index > 0 && digest.complete && resumed?.index !== index - 1)
      kept.set(key, { index: index - 1, fingerprint: chunks[index - 1].fingerprint, digest: copyOf(digest) });
    if (missing) digest.complete = false;
    const finder = new AlarmFinder({ ...subjectOf(row), blockMs: paces[chunks[index].pace].blockMs }, digest.alarms);
    for (const verdict of verdicts) {
      addToRuns(digest.runs, verdict, missing);
      finder.add(verdict);
      if (hasFlag(verdict, Flag.rebased) && digest.lastTested)
        digest.leftAtMm.set(verdict.startMs, digest.lastTested.meanMm);
      if (lightOf(verdict) !== 'grey') digest.lastTested = verdict;
    }
  }
  return digest;
}
