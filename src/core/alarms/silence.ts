/** Which stations have fallen silent, and whose fault it is. Times are this computer's. */

export interface Hearing {
  station: string;
  /** The station whose data its positions are solved against. */
  base?: string;
  heardAt: number;
  /** It is overdue after this long. */
  patienceMs: number;
  /** When its data came back after a silence. */
  backAt?: number;
}

export interface Silence<Of extends Hearing> {
  hearing: Of;
  /** Stations that are without positions because this one is their base. */
  rovers: string[];
}

/** One site's silences. A station is heard for as long as any of its sources is. */
export function silencesOf<Of extends Hearing>(hearings: readonly Of[], now: number): Silence<Of>[] {
  const dueAt = ({ heardAt, patienceMs }: Hearing): number => heardAt + patienceMs;
  const stations = new Map<string, Of>();
  for (const hearing of hearings.toSorted((a, b) => dueAt(a) - dueAt(b))) stations.set(hearing.station, hearing);
  const baseOf = ({ base, station }: Of): Of | undefined => (base === station ? undefined : stations.get(base ?? ''));
  const overdue = [...stations.values()].filter((hearing) => {
    // A rover's wait begins anew when its base comes back.
    const sinceAt = Math.max(hearing.heardAt, baseOf(hearing)?.backAt ?? -Infinity);
    return now > sinceAt + hearing.patienceMs;
  });
  // A rover's last position may come a little before or after its base's last data, so it may fall due first.
  const blamed = overdue.flatMap((hearing) => {
    const base = baseOf(hearing);
    if (!base) return [];
    const slackMs = Math.max(hearing.patienceMs, base.patienceMs) / 2;
    return now - base.heardAt > slackMs && base.heardAt - hearing.heardAt < slackMs ? [base] : [];
  });
  const silent = new Set([...overdue, ...blamed]);
  const roversOf = (base: Of): string[] =>
    [...stations.values()].filter((other) => baseOf(other) === base).map(({ station }) => station);
  return [...silent]
    .filter((hearing) => !silent.has(baseOf(hearing) as Of))
    .map((hearing) => ({ hearing, rovers: roversOf(hearing) }));
}
