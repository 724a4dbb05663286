/** A checkpoint takes some megabytes, so few are kept: where late data and new orbits mostly fall. */
import { writingRaw, type Checkpoint, type Progress } from '../../store/raw/records';
import type { SolveJob } from './plan';

/** A rising satellite's first ephemeris reaches this far back. */
const RECENT_HOURS = 4;
const RECENT_DAYS = 2;
const OLD_DAYS_APART = 64;

type Mark = Progress['checkpoints'][number];

function isKept({ hour, beginsDay }: Mark, lastHour: number): boolean {
  const day = Math.floor(hour / 24);
  return (
    hour >= lastHour - RECENT_HOURS ||
    (beginsDay && (day > Math.floor(lastHour / 24) - RECENT_DAYS || day % OLD_DAYS_APART === 0))
  );
}

/** Before `job.hours[index]` is solved. A long run, as of dropped files, passes over the recent hours but its last. */
export async function keepCheckpoint(job: SolveJob, index: number, checkpoint: Checkpoint): Promise<void> {
  const { siteId, from, to, hours } = job;
  const [hour, lastHour] = [hours[index], hours[hours.length - 1]];
  const mark = { hour, beginsDay: Math.floor(hour / 24) !== Math.floor(hours[index - 1] / 24) };
  const passedOver = hours.length > 2 * RECENT_HOURS && hour !== lastHour && !mark.beginsDay;
  if (index === 0 || passedOver || !isKept(mark, lastHour)) return;
  await writingRaw(
    siteId,
    async (records) => {
      const progress = await records.get('progress', from, to);
      if (!progress) return;
      const checkpoints = [...progress.checkpoints.filter((old) => old.hour < hour && isKept(old, lastHour)), mark];
      for (const stored of await records.numbers('checkpoint', from, to))
        if (!checkpoints.some((kept) => kept.hour === stored)) await records.delete('checkpoint', from, to, stored);
      await records.put('checkpoint', [from, to, hour], checkpoint);
      await records.put('progress', [from, to], { ...progress, checkpoints });
    },
    'relaxed',
  );
}
