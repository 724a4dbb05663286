import { unpackVerdicts, type Verdict, type VerdictTable } from '../model/verdict';

/** A verdict with the end of its block, whose length differs between stations and may change with a station's rate. */
export type TimedVerdict = Verdict & { endMs: number };

/** In place. */
export function timed(verdict: Verdict, blockMs: number): TimedVerdict {
  (verdict as TimedVerdict).endMs = verdict.startMs + blockMs;
  return verdict as TimedVerdict;
}

export const timedVerdictsOf = (table: VerdictTable): TimedVerdict[] =>
  unpackVerdicts(table).map((verdict) => timed(verdict, table.blockMs));
