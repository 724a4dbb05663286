/** A new worker's code runs several times slower until it has been compiled, which is most of the time for one more hour. */
import { MINUTE_MS, formatIso, gpsFromWeek } from '../../core/basics/time';
import { layersOf } from '../../core/engine/layers';
import { readEntry } from '../../formats/intake/read';
import type { PlannedJob } from './plan';
import { resumeBefore, stepChunks } from './stepper';

const ROWS = 3600;
const READINGS = 3;
/** Real work that comes meanwhile waits this long at most. */
const MOST_STEPPING_MS = 200;

function sampleFile(): Uint8Array {
  let text = '%  GPST  e-baseline(m)  n-baseline(m)  u-baseline(m)  Q  ns  sde(m)  sdn(m)  sdu(m)\n';
  for (let minute = 0; minute < ROWS / 60; minute++) {
    const stamp = formatIso(gpsFromWeek(2000, 0) + minute * MINUTE_MS)
      .slice(0, 17)
      .replace('T', ' ')
      .replaceAll('-', '/');
    for (let second = 100; second < 160; second++)
      text += `${stamp}${String(second).slice(1)}.000   1.0${second}  -2.0${second}   3.0${second}   1   8   0.0031   0.0054   0.0088\n`;
  }
  return new TextEncoder().encode(text);
}

/** Reads a made-up file and steps a job's latest data. Nothing is stored. */
export async function warmUp(planned: PlannedJob): Promise<void> {
  const bytes = sampleFile();
  for (let i = 0; i < READINGS; i++) await readEntry({ name: 'sample.pos', bytes }, () => undefined);
  const resumed = await resumeBefore(planned, planned.chunks.length - 1);
  const untilMs = performance.now() + MOST_STEPPING_MS;
  for await (const { job, blocks } of stepChunks(planned, resumed)) {
    for (const result of blocks) {
      layersOf(job, result, 0);
      if (performance.now() > untilMs) return;
    }
  }
}
