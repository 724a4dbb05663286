/** Is bundled and run in Chromium, on one thread. */
import { loadKernels } from '../../src/core/kernels';
import { PlainFitter } from '../../src/core/kernels/plainFitter';
import { removeHarmonics } from '../../src/core/methods/temporal/harmonics';
import { centred } from '../../src/core/statistics/moments';
import { readEntry } from '../../src/formats/intake/read';

async function bestSeconds(work, rounds) {
  let best = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    await work();
    best = Math.min(best, performance.now() - start);
  }
  return best / 1000;
}

const read = async (name, bytes) => (await readEntry({ name, bytes }, () => undefined)).positions;

/** Method 1 on a day of plain CSV; with `plain`, by the plain TypeScript search. */
export async function search(csv, plain) {
  const { coordinates } = await read('day.csv', new TextEncoder().encode(csv));
  const blocks = coordinates.flatMap((column) =>
    Array.from({ length: 96 }, (_, i) => column.slice(900 * i, 900 * (i + 1)).map((m) => 1000 * m)),
  );
  const kernels = { ...(await loadKernels()), ...(plain && { fitter: new PlainFitter() }) };
  const options = { alpha: 0.05, stepEpochs: 1, mostHarmonics: 50 };
  let periods;
  const run = () =>
    (periods = blocks.map((block) =>
      removeHarmonics(centred(block), options, kernels).fits.map((fit) => fit.periodEpochs),
    ));
  return { seconds: await bestSeconds(run, plain ? 1 : 7), periods };
}

/** With `plain`, by splitting strings and `Date.parse`. */
export async function reading(text, plain) {
  const bytes = new TextEncoder().encode(text);
  const rowOf = ([date, clock, ...numbers]) => [
    Date.parse(`${date.replaceAll('/', '-')}T${clock}Z`),
    ...numbers.map(Number),
  ];
  const split = () =>
    new TextDecoder()
      .decode(bytes)
      .split('\n')
      .slice(2, -1)
      .map((line) => rowOf(line.split(/ +/)));
  return { seconds: await bestSeconds(plain ? split : () => read('day.pos', bytes), 7) };
}
