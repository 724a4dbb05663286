/** The rows that are stations. A point has members, and no positions of its own. */
export const stationRows = <Row extends { members: readonly unknown[] }>(rows: readonly Row[]): Row[] =>
  rows.filter(({ members }) => members.length === 0);
