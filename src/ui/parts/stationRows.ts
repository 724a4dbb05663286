/** The rows that are stations. A point has members, and neither it nor a difference has positions of its own. */
export const stationRows = <Row extends { members: readonly unknown[]; difference?: unknown }>(
  rows: readonly Row[],
): Row[] => rows.filter(({ members, difference }) => members.length === 0 && !difference);
