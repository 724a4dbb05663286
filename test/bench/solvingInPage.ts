/** Is bundled and run in Chromium, on one thread. */
import { solveSpan } from '../../src/core/solver/baseline';
import { Orbits } from '../../src/core/solver/model/arcs';
import { startSolver } from '../../src/core/solver/state';
import { readNavigation } from '../../src/formats/rinex/readNavigation';
import { readObservations } from '../../src/formats/rinex/readObservations';

const ROUNDS = 5;

/** From the bytes of three RINEX files, given in base 64, to positions. The first round includes the compiling. */
export function baselineDay(files, baseEcefM) {
  const [base, rover, orbits] = files.map((text) => Uint8Array.fromBase64(text));
  const rounds = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    const { status } = solveSpan(startSolver(), {
      period: { startMs: 0, endMs: Infinity },
      base: readObservations('base', base),
      rover: readObservations('rover', rover),
      orbits: new Orbits(readNavigation('orbits', orbits).ephemerides),
      baseEcefM,
    });
    return { seconds: (performance.now() - start) / 1000, status };
  });
  const [{ status, seconds: firstSeconds }] = rounds;
  const fixedShare = status.filter((value) => value === 0).length / status.length;
  return { seconds: Math.min(...rounds.map(({ seconds }) => seconds)), firstSeconds, fixedShare };
}
