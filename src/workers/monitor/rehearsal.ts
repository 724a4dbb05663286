/** The work of one more hour, with nothing stored. A new worker's code is several times slower until it has run a while. */
import { HOUR_MS, MINUTE_MS, dayOf, formatIso, gpsFromWeek } from '../../core/basics/time';
import type { BlockResult } from '../../core/engine/engine';
import { centreOf, frameAround, seriesIn, voidsOf } from '../../core/model/frame';
import { extentOf } from '../../core/model/series';
import { readEntry } from '../../formats/intake/read';
import { endsFromFileName } from '../../formats/intake/stationName';
import { summaryOf } from '../../store/importWriter';
import { packPiece, seriesOfPieces } from '../../store/pieces';
import { stepChunk } from './analyse';
import { roversNamedBy } from './importFile';
import type { PlannedJob } from './plan';
import { resumeBefore, stepChunks } from './stepper';

const NAME = 'a1_2018-05-06_00.pos';
const START_MS = gpsFromWeek(2000, 0);
const HEADER =
  '%  GPST                  e-baseline(m)  n-baseline(m)  u-baseline(m)   Q  ns   sde(m)   sdn(m)   sdu(m)  sden(m)  sdnu(m)  sdue(m) age(s)  ratio\n';
const REST = '   8   0.0031   0.0054   0.0088  -0.0012   0.0021  -0.0017   0.00   12.4\n';

/** An hour at 1 Hz as RTKLIB writes it. */
function madeUpFile(): Uint8Array {
  const rows = Array.from({ length: 60 }, (_, second) => {
    const metres = [1, -200, 3].map((m) => (m + Math.sin(m * second) / 100).toFixed(4).padStart(15));
    return `${String(second).padStart(2, '0')}.000${metres.join('')}   ${second === 59 ? 2 : 1}${REST}`;
  });
  const minutes = Array.from({ length: 60 }, (_, minute) => {
    const stamp = formatIso(START_MS + minute * MINUTE_MS)
      .slice(0, 17)
      .replace('T', ' ')
      .replaceAll('-', '/');
    return stamp + rows.join(stamp);
  });
  return new TextEncoder().encode(HEADER + minutes.join(''));
}

/** Takes a made-up file to a piece and back, once for each step. */
export async function* rehearseImport(): AsyncGenerator<void, void> {
  const bytes = madeUpFile();
  for (;;) {
    const reading = await readEntry({ name: NAME, bytes }, () => undefined);
    if (reading.kind !== 'positions') throw new Error('The made-up file was not understood.');
    const { positions } = reading;
    const frame = frameAround(positions.kind, centreOf(positions));
    const series = seriesIn(frame, positions, false);
    roversNamedBy([NAME]);
    endsFromFileName(NAME, summaryOf(series));
    seriesOfPieces([packPiece(['', '', dayOf(START_MS), '', 1], series)], extentOf(series), voidsOf(frame));
    yield;
  }
}

/** Works a job's last two chunks out again, an hour for each step, or a block if that is longer. */
async function* rehearseJob(planned: PlannedJob): AsyncGenerator<void, void> {
  const from = Math.max(0, planned.chunks.length - 2);
  const start = { ...(await resumeBefore(planned, from)), from, stock: [] };
  for await (const stepped of stepChunks(planned, start)) {
    const blocks: BlockResult[] = [];
    for (const block of stepped.blocks) {
      blocks.push(block);
      const period = { startMs: blocks[0].period.startMs, endMs: block.period.endMs };
      if (period.endMs % HOUR_MS !== 0) continue;
      const chunks = planned.chunks.with(stepped.index, { ...planned.chunks[stepped.index], period, whole: false });
      await stepChunk({ ...planned, chunks }, { ...stepped, blocks: blocks.splice(0).values() }, start);
      // A stored state comes back as other kinds of objects and arrays, which the compiler must have seen.
      if (period.endMs % (3 * HOUR_MS) === 0) Object.assign(start.state, structuredClone(start.state));
      yield;
    }
  }
}

export async function* rehearseJobs(jobs: readonly PlannedJob[]): AsyncGenerator<void, void> {
  for (const planned of jobs) yield* rehearseJob(planned);
}
